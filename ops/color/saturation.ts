import { defineOp, knob, port } from "bipack/sdk";
import { lumaOf } from "./measures.ts";

export const Saturation = defineOp({
  name: "Saturation",
  doc: "Moves colours away from grey, or toward it: luma + saturation × (x − luma), with the working space's luma.",
  inputs: { in: port.image() },
  knobs: {
    saturation: knob.number(1, { slider: [0, 4], doc: "0 gives grey, and 1 changes nothing." }),
  },
  samples: [{ saturation: 0 }, { saturation: 2, channels: "all" }],
  params: ({ knobs, settings }) => ({ saturation: knobs.saturation, weights: settings.luma }),
  pixel({ in: { r, g, b } }, { saturation, weights }) {
    const luma = lumaOf({ r, g, b }, weights);
    return { r: luma.lerp(r, saturation), g: luma.lerp(g, saturation), b: luma.lerp(b, saturation) };
  },
});
