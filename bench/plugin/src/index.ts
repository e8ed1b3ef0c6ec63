import { defineBundle, defineOp, knob, port } from "bipack/sdk";

const Vivid = defineOp({
  name: "Vivid",
  doc: "The maths of the built-in Saturation, as a plugin.",
  inputs: { in: port.image() },
  knobs: { saturation: knob.number(1, { doc: "0 gives grey." }) },
  params: ({ knobs, settings }) => ({ amount: knobs.saturation, luma: settings.luma }),
  pixel({ in: { r, g, b } }, { amount, luma }) {
    const grey = r.mul(luma[0]).add(g.mul(luma[1])).add(b.mul(luma[2]));
    return { r: grey.lerp(r, amount), g: grey.lerp(g, amount), b: grey.lerp(b, amount) };
  },
});

export default defineBundle({ name: "bench", version: "1.0.0", ops: [Vivid] });
