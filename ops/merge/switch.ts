import { defineOp, knob, port } from "bipack/sdk";

export const Switch = defineOp({
  name: "Switch",
  doc: "Passes on one of its inputs, image and data alike. The others are not evaluated.",
  inputs: { in: port.images({ doc: "The inputs to choose from." }) },
  knobs: {
    which: knob.integer(0, { slider: [0, 4], doc: "The number of the input to pass on." }),
  },
  samples: [{ which: 1 }],
  select: "which",
});
