import { defineOp, knob, port } from "bipack/sdk";
import { toUnit } from "../color/measures.ts";

export const Difference = defineOp({
  name: "Difference",
  doc:
    "Makes a matte of where two images differ. With d the sum of (A − B)² over R, G and B, " +
    "alpha is gain × d − offset, held within 0 and 1. The other channels are B's.",
  kind: "merge",
  inputs: {
    B: port.image({ doc: "The image with the subject in it." }),
    A: port.image({ doc: "The clean plate." }),
  },
  knobs: {
    gain: knob.number(1, { slider: [0, 100], doc: "Multiplies the difference, to make the matte solid." }),
    offset: knob.number(0, { slider: [0, 1], doc: "Is then subtracted, to clear grain from the matte." }),
  },
  samples: [{ gain: 20, offset: 0.05 }, { offset: -0.25 }],
  pixel({ A, B }, { gain, offset }) {
    const squares = [A.r.sub(B.r), A.g.sub(B.g), A.b.sub(B.b)].map((difference) => difference.mul(difference));
    const distance = squares.reduce((sum, square) => sum.add(square));
    return { a: toUnit(distance.mul(gain).sub(offset)) };
  },
});
