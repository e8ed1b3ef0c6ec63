import { defineOp, knob, OpError, z } from "bipack/sdk";
import { placeSchema } from "./control.ts";
import { type Mesh, meshStage } from "./mesh.ts";
import { splineSamples } from "./samples.ts";
import { fitStage } from "./spline/fit.ts";
import { splineMesh } from "./spline/mesh.ts";
import { MOST_POINTS, nameOf, type Pair } from "./spline/pairs.ts";
import { patchesStage } from "./spline/patches.ts";
import { describeWarp, motionsOf, movesOfWarp, type WarpContext, warpInputs, warpKnobs } from "./warping.ts";

const curve = z.array(z.strictObject({ at: placeSchema, in: placeSchema.optional(), out: placeSchema.optional() }));

const pairsSchema: z.ZodType<readonly Pair[]> = z.array(
  z.strictObject({
    name: z.string().optional(),
    open: z.boolean().optional(),
    enabled: z.boolean().optional(),
    source: curve,
    target: curve.optional(),
  }),
);

function check(pairs: readonly Pair[]): void {
  const refuse = (message: string): OpError => new OpError(message, { knob: "pairs" });
  for (const [index, { name, source, target = source }] of pairs.entries())
    if (source.length !== target.length)
      throw refuse(
        `the source and target of ${nameOf({ name }, index)} need as many points, but have ${source.length} and ${target.length}`,
      );
  const count = pairs.reduce((sum, { source }) => sum + source.length, 0);
  if (count > MOST_POINTS) throw refuse(`they have ${count} points, and the limit is ${MOST_POINTS}`);
}

async function meshOf(
  context: WarpContext & { readonly knobs: { readonly pairs: readonly Pair[]; readonly hold_edges: boolean } },
): Promise<Mesh | null> {
  const { inputs, knobs, blank } = context;
  check(knobs.pairs);
  return splineMesh(knobs.pairs, knobs.hold_edges, await motionsOf(context), blank(inputs.in.format));
}

export const SplineWarp = defineOp({
  name: "SplineWarp",
  doc:
    "Moves what lies under each source curve or pin to its target, and bends the picture between them as little as it " +
    "can. It can follow a motion, morph to a second input, and give its ST map.",
  inputs: warpInputs,
  knobs: {
    pairs: knob.json([], pairsSchema, {
      doc: "Curves and pins, each with a source and a target. One whose target is its source holds the picture still.",
    }),
    hold_edges: knob.boolean(true, {
      doc: "Keeps the edges of the format where they are. When off, the whole picture follows the pairs.",
    }),
    ...warpKnobs,
  },
  samples: splineSamples,
  stages: [fitStage, patchesStage, meshStage],
  moves: async (context) => movesOfWarp(context, await meshOf(context)),
  describe: async (context) => describeWarp(context, await meshOf(context)),
});
