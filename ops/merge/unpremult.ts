import { defineOp, knob, port } from "bipack/sdk";
import { besideAlpha } from "./premult.ts";

export const Unpremult = defineOp({
  name: "Unpremult",
  doc: "Divides channels by alpha: x / A. A pixel whose A is 0 is left alone.",
  kind: "plain",
  inputs: { in: port.image() },
  knobs: {
    channels: knob.channels("rgb", { doc: "The channels to divide. A itself never changes." }),
  },
  samples: [{ channels: "all" }],
  params: ({ inputs, knobs }) => ({ names: besideAlpha(knobs.channels, inputs.in) }),
  pixel({ in: pixel }, { names }) {
    const divisor = pixel.a.eq(0).select(1, pixel.a);
    return Object.fromEntries(names.map((name) => [name, pixel.channel(name).div(divisor)]));
  },
});
