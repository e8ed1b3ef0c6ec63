import { defineOp, knob, port } from "bipack/sdk";
import { exponentOfGamma, perChannel, perComponent } from "./per-channel.ts";

export const Gamma = defineOp({
  name: "Gamma",
  doc: "Bends the values between black and white: x^(1/value) where x > 0. Other values stay as they are.",
  inputs: { in: port.image() },
  knobs: {
    value: knob.color(1, {
      slider: [0.2, 5],
      doc: "Above 1 brightens. At 0 or less, values under 1 become 0, and those over 1 infinite.",
    }),
  },
  samples: [{ value: 1.8 }, { value: [0.5, 1, 2], channels: "rgba" }],
  params: ({ knobs }) => perComponent((c) => exponentOfGamma(knobs.value[c])),
  pixel: (inputs, exponents) => perChannel(inputs.in, (x, c) => x.powAbove0(exponents[c])),
});
