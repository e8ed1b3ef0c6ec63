import { defineOp, FrameStats, knob, port } from "bipack/sdk";

export const Deflicker = defineOp({
  name: "Deflicker",
  doc: "Multiplies R, G and B by their average at the reference frame over their average at this frame.",
  inputs: { in: port.image(), stats: port.data(FrameStats, { timed: true, doc: "From a CurveTool." }) },
  knobs: {
    reference_frame: knob.integer(null, {
      referenceFor: "stats",
      doc: "The frame that the others are matched to; the first analysed by default.",
    }),
  },
  samples: [{ reference_frame: 2 }],
  async params({ inputs: { stats }, knobs, frame, log }) {
    const now = (await stats.require(frame)).average;
    const referenceFrame = knobs.reference_frame ?? (await stats.frames())[0]!;
    const reference = (await stats.require(referenceFrame, { knob: "reference_frame" })).average;
    const gainOf = (index: 0 | 1 | 2): number => {
      // No gain can lift a black frame.
      if (now[index] === 0) return 1;
      if (Number.isFinite(now[index] + reference[index])) return reference[index] / now[index];
      log.warn(`${"RGB"[index]} is left as it is where its average is NaN or infinite. Remove such pixels upstream`);
      return 1;
    };
    return { gain: [gainOf(0), gainOf(1), gainOf(2)] as const };
  },
  pixel: ({ in: { r, g, b } }, { gain }) => ({ r: r.mul(gain[0]), g: g.mul(gain[1]), b: b.mul(gain[2]) }),
});
