import { applyExpressions, defineOp, port } from "bipack/sdk";
import { EXPRESSION_KNOBS, resultsOf } from "../color/expression-knobs.ts";

export const MergeExpression = defineOp({
  name: "MergeExpression",
  doc:
    "An Expression with two inputs. A or B before a channel's name picks the input: Ar, Ba, AZ, Bdiffuse.R, " +
    "Ag(x + 1, y). A plain name is B's, as are the format, the metadata and the channels that pass through.",
  kind: "merge",
  inputs: {
    B: port.image({ doc: "The image to change." }),
    A: port.image({ doc: "The other image." }),
  },
  knobs: EXPRESSION_KNOBS,
  samples: [
    {
      temps: [["t", "smoothstep(0.3, 0.7, x / width)"]],
      expr0: "lerp(Br, Ar, t)",
      expr1: "lerp(Bg, Ag, t)",
      expr2: "lerp(Bb, Ab, t)",
    },
    { expr0: "Br(x + 4 * Ar, y + 4 * Ag)", expr3: "Aa + Ba - Aa * Ba" },
  ],
  describe: ({ inputs: { A, B }, knobs }) =>
    applyExpressions(B, resultsOf(knobs), { temps: knobs.temps, inputs: { A, B } }),
});
