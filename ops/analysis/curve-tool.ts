import { type Box, boxes, type Color, channels, defineOp, FrameStats, type ImageInfo, knob, port } from "bipack/sdk";
import { boundsOf, combine, NOTHING, type Tally, tally, ZEROS } from "./tally.ts";

type StatsOfFrame = FrameStats["frames"][number];

interface Strip {
  /** Of R, G, B and A. */
  readonly tallies: readonly Tally[];
  readonly box: Box;
}

function summarise(frame: number, image: ImageInfo, strips: readonly Strip[]): StatsOfFrame {
  const format = boxes.ofFormat(image.format);
  // What the box leaves of the format is never read, and is zeros.
  const unread = boxes.contains(image.box, format) ? NOTHING : ZEROS;
  const total = (index: number): Tally => strips.map(({ tallies }) => tallies[index]!).reduce(combine, unread);
  const [r, g, b, a] = [total(0), total(1), total(2), total(3)];
  const each = (pick: (total: Tally) => number): Color => [pick(r), pick(g), pick(b), pick(a)];
  return {
    frame,
    average: each(({ sum }) => sum / boxes.area(format)),
    min: each(({ min }) => min),
    max: each(({ max }) => max),
    box: strips.map(({ box }) => box).reduce(boxes.union, boxes.empty),
  };
}

export const CurveTool = defineOp({
  name: "CurveTool",
  doc: "Measures each frame when it is executed, for Deflicker and AutoCrop. The image passes through.",
  inputs: { in: port.image({ doc: "The picture to measure." }) },
  knobs: {
    box_channels: knob.channels("all", { doc: "A pixel is inside the measured box if any of these is not zero." }),
    stats: knob.data(FrameStats, { doc: "What was measured." }),
  },
  samples: [{ box_channels: "alpha" }],
  scan: {
    plan({ inputs: { in: image }, knobs }) {
      const bounded = channels.select(knobs.box_channels, image.channels);
      const job = { format: boxes.ofFormat(image.format), bounded };
      return { image, box: image.box, channels: [...new Set([...channels.RGBA, ...bounded])], job };
    },
    strip({ tile, job }): Strip {
      const tallies: Tally[] = [];
      let box = boxes.empty;
      for (const channel of new Set([...channels.RGBA, ...job.bounded])) {
        const plane = tile.plane(channel);
        if (channels.RGBA.includes(channel)) tallies.push(tally(plane, tile, job.format));
        if (job.bounded.includes(channel)) box = boxes.union(box, boundsOf(plane, tile));
      }
      return { tallies, box };
    },
  },
  async execute({ frames }) {
    const measured: StatsOfFrame[] = [];
    for await (const { frame, inputs, strips } of frames) measured.push(summarise(frame, inputs.in, strips));
    return { stats: { frames: measured.sort((a, b) => a.frame - b.frame) } };
  },
});
