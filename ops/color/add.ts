import { defineOp, knob, port } from "bipack/sdk";
import { perChannel } from "./per-channel.ts";

export const Add = defineOp({
  name: "Add",
  doc: "Raises or lowers every value by the same amount: x + value.",
  inputs: { in: port.image() },
  knobs: { value: knob.color(0, { slider: [-1, 1], doc: "What is added." }) },
  samples: [{ value: [0.12, 0.05, 0] }, { value: -0.25, channels: "all" }],
  pixel: (inputs, { value }) => perChannel(inputs.in, (x, c) => x.add(value[c])),
});
