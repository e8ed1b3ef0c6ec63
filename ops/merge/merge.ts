import { type Box, boxes, channels, defineOp, type Image, knob, type PixelFunction, port } from "bipack/sdk";
import { OPERATION_NAMES, OPERATIONS, type OperationName } from "./operations.ts";

const BOX_RULES = ["union", "intersection", "A", "B"] as const;

const FORMULAS = OPERATION_NAMES.map((name) => `\`${name}\`: ${OPERATIONS[name].formula}.`).join(" ");

const mergePixel: PixelFunction<{ operation: OperationName; names: string[] }, "in" | "A"> = (
  { in: B, A },
  { operation, names },
) =>
  Object.fromEntries(
    names.map((name) => [
      name,
      OPERATIONS[operation].apply({ A: A.channel(name), B: B.channel(name), a: A.a, b: B.a }),
    ]),
  );

/** The union is left to `map`, which also grows it for an operation that turns 0 into something else. */
function boxOf(rule: (typeof BOX_RULES)[number], A: Image, B: Image): Box | undefined {
  return { union: undefined, intersection: boxes.intersect(A.box, B.box), A: A.box, B: B.box }[rule];
}

export const Merge = defineOp({
  name: "Merge",
  doc: "Combines A with B, in R, G, B and A. The format, the metadata and the other channels come from B.",
  kind: "merge",
  inputs: {
    B: port.image({ doc: "The background." }),
    A: port.images({ countFrom: 1, doc: "The foregrounds. Each is merged with the result of those before it." }),
  },
  knobs: {
    operation: knob.choice("over", OPERATION_NAMES, {
      doc: `The maths, with a and b the two alphas. A division by 0 gives 0. ${FORMULAS}`,
    }),
    bbox: knob.choice("union", BOX_RULES, { doc: "The bounding box of the result." }),
    also_merge: knob.channels("none", { doc: "More layers to merge, by the same two alphas." }),
  },
  samples: [
    { operation: "screen", bbox: "intersection", also_merge: "all" },
    { operation: "color-burn" },
    { operation: "divide", bbox: "A" },
    { operation: "mask", bbox: "B" },
  ],
  describe({ inputs, knobs: { operation, bbox, also_merge }, blank }) {
    const [first = blank(), ...more] = inputs.A;
    const foregrounds = [first, ...more.filter((image) => image !== undefined)];
    const available = channels.sort(new Set([inputs.B, ...foregrounds].flatMap((image) => image.channels)));
    const wanted = new Set([...channels.RGBA, ...channels.select(also_merge, available)]);
    // Two images without alpha must not gain one of 0, which a file would show as clear.
    const names = available.filter((name) => wanted.has(name));

    return foregrounds.reduce<Image>(
      (B, A) => B.map(mergePixel, { operation, names }, { inputs: { A }, box: boxOf(bbox, A, B) }),
      inputs.B,
    );
  },
});
