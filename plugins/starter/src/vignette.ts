import { defineOp, knob, port } from "bipack/sdk";

export const Vignette = defineOp({
  name: "Vignette",
  doc: "Darkens the picture toward its corners.",
  inputs: { in: port.image() },
  knobs: {
    amount: knob.number(0.5, { slider: [0, 1], doc: "How much light the corners lose." }),
  },
  // Settings that `bipack plugin test` tries, besides the defaults.
  samples: [{ amount: 1 }],
  // Plain JavaScript, once a frame.
  params({ inputs, knobs }) {
    const { width, height } = inputs.in.format;
    return { amount: knobs.amount, halfWidth: width / 2, halfHeight: height / 2 };
  },
  // This builds a formula, which Bipack compiles: write r.mul(2), not r * 2.
  pixel({ in: { r, g, b } }, { amount, halfWidth, halfHeight }, { x, y }) {
    const u = x.div(halfWidth).sub(1);
    const v = y.div(halfHeight).sub(1);
    const loss = u.mul(u).add(v.mul(v)).mul(0.5).mul(amount);
    const gain = loss.neg().add(1).max(0);
    return { r: r.mul(gain), g: g.mul(gain), b: b.mul(gain) };
  },
});
