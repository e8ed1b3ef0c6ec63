import { defineOp, knob, port } from "bipack/sdk";
import { perChannel } from "./per-channel.ts";

export const Posterize = defineOp({
  name: "Posterize",
  doc: "Rounds each value to the nearest of a few even levels: floor(x × (colors − 1) + 0.5) / (colors − 1).",
  inputs: { in: port.image() },
  knobs: { colors: knob.number(16, { min: 2, slider: [2, 256], doc: "How many levels there are from 0 to 1." }) },
  samples: [{ colors: 3 }],
  params: ({ knobs }) => ({ steps: knobs.colors - 1 }),
  pixel: (inputs, { steps }) => perChannel(inputs.in, (x) => x.mul(steps).add(0.5).floor().div(steps)),
});
