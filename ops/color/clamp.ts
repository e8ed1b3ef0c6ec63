import { defineOp, knob, port } from "bipack/sdk";
import { perChannel } from "./per-channel.ts";

export const Clamp = defineOp({
  name: "Clamp",
  doc: "Holds values within a range: min(max(x, minimum), maximum). NaN becomes the minimum.",
  inputs: { in: port.image() },
  knobs: {
    minimum: knob.color(0, { ofInput: true, slider: [0, 1], doc: "Lower values, and NaN, become this." }),
    maximum: knob.color(1, {
      ofInput: true,
      slider: [0, 1],
      doc: "Higher values become this. It wins over a higher minimum.",
    }),
  },
  samples: [{ minimum: [0.1, 0.2, 0.3], maximum: 0.6, channels: "rgba" }],
  // The minimum goes first because `max` keeps its own side when the other is NaN.
  pixel: (inputs, { minimum, maximum }) => perChannel(inputs.in, (x, c) => minimum[c].max(x).min(maximum[c])),
});
