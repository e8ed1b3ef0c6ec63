import { boxes, defineOp, knob } from "bipack/sdk";

export const Constant = defineOp({
  name: "Constant",
  doc: "Fills the format with one colour, in R, G, B and A.",
  knobs: {
    color: knob.color(0, { alpha: 1, slider: [0, 1], doc: "One number fills all four channels; three mean A = 1." }),
    format: knob.format({ doc: "The size of the picture; the comp's by default." }),
  },
  samples: [{ color: [0.2, 0.4, 0.8] }, { color: [0.3, 0.2, 0.1, 0.5], format: [21, 13, 2] }],
  describe({ knobs: { color, format }, blank }) {
    const [R, G, B, A] = color;
    return blank(format)
      .with({ box: boxes.ofFormat(format), edges: "repeat" })
      .shuffle({ R, G, B, A });
  },
});
