import { defineOp, knob, port } from "bipack/sdk";
import { perChannel } from "./per-channel.ts";

export const Multiply = defineOp({
  name: "Multiply",
  doc: "Brightens, darkens or tints, and keeps black: x × value.",
  inputs: { in: port.image() },
  knobs: { value: knob.color(1, { slider: [0, 4], doc: "The factor." }) },
  samples: [{ value: [1.6, 1, 0.5] }, { value: 0.5, channels: "all" }],
  pixel: (inputs, { value }) => perChannel(inputs.in, (x, c) => x.mul(value[c])),
});
