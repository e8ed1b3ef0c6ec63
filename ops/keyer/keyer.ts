import { channels, defineOp, knob, OpError, port, Value, z } from "bipack/sdk";
import { lumaOf, saturationOf, toUnit } from "../color/measures.ts";

const MEASURES = ["luminance", "saturation"];

/** From 0 at `from` to 1 at `to`; a step where they are equal. */
const rise = (x: Value, from: Value, to: Value): Value =>
  from.eq(to).select(x.ge(from).select(1, 0), toUnit(x.sub(from).div(to.sub(from))));

function channelNamed(name: string, available: readonly string[]): string {
  const found = channels.select(name, available);
  if (found.length === 1) return found[0]!;
  throw new OpError(`"${name}" is not one channel, nor ${MEASURES.join(" or ")}`, { knob: "operation" });
}

export const Keyer = defineOp({
  name: "Keyer",
  doc: "Makes alpha from how bright or how colourful each pixel is, or from a channel. The rest passes through.",
  kind: "merge",
  inputs: { in: port.image() },
  knobs: {
    operation: {
      ...knob.channel("luminance", {
        doc: "What is measured: luminance, saturation, which is (max − min) / max, or any one channel.",
      }),
      choices: MEASURES,
    },
    range: knob.json([0, 1, 1, 1], z.array(z.number()).length(4, "expected 4 numbers, such as [0, 1, 1, 1]"), {
      doc:
        "Alpha rises in a line from 0 at the first to 1 at the second, " +
        "and falls from the third to the fourth, unless those two are equal.",
    }),
  },
  samples: [
    { range: [0.1, 0.4, 1, 1] },
    { operation: "saturation", range: [0.1, 0.3, 0.6, 0.9] },
    { operation: "green", range: [-1, -1, 0.2, 0.6] },
  ],
  params: ({ knobs: { operation, range }, inputs, settings }) => ({
    measure: MEASURES.find((name) => name === operation.toLowerCase()) ?? channelNamed(operation, inputs.in.channels),
    rising: [range[0]!, range[1]!] as const,
    falling: range[2] === range[3] ? null : ([range[2]!, range[3]!] as const),
    weights: settings.luma,
  }),
  pixel({ in: pixel }, { measure, rising, falling, weights }) {
    const x =
      measure === "luminance"
        ? lumaOf(pixel, weights)
        : measure === "saturation"
          ? saturationOf(pixel)
          : pixel.channel(measure);
    const risen = rise(x, ...rising);
    return { a: falling ? risen.min(Value.of(1).sub(rise(x, ...falling))) : risen };
  },
});
