import { defineOp, knob, OpError, z } from "bipack/sdk";
import { placeSchema } from "./control.ts";
import { type Grid, gridsOf, LEAST_POINTS, MOST_POINTS } from "./grid/grid.ts";
import { gridMesh } from "./grid/mesh.ts";
import { type Mesh, meshStage } from "./mesh.ts";
import { gridSamples } from "./samples.ts";
import { SIDES, type Sides } from "./sides.ts";
import { describeWarp, motionsOf, movesOfWarp, type WarpContext, warpInputs, warpKnobs } from "./warping.ts";

const tangent = placeSchema.optional();
const point = z.strictObject({ at: placeSchema, left: tangent, right: tangent, down: tangent, up: tangent });
const gridSchema: z.ZodType<Grid> = z.array(z.array(point));

const sizeOf = (grid: Grid): string => `${grid[0]!.length} columns and ${grid.length} rows`;

function check(grids: Sides<Grid>): void {
  const given = SIDES.filter((side) => grids[side].length > 0);
  for (const side of given) {
    const [grid, columns] = [grids[side], grids[side][0]!.length];
    const odd = grid.findIndex(({ length }) => length !== columns);
    if (odd >= 0)
      throw new OpError(`rows 1 and ${odd + 1} need as many points, but have ${columns} and ${grid[odd]!.length}`, {
        knob: side,
      });
    if (Math.min(columns, grid.length) < LEAST_POINTS || Math.max(columns, grid.length) > MOST_POINTS)
      throw new OpError(`it has ${sizeOf(grid)}, and needs ${LEAST_POINTS} to ${MOST_POINTS} of each`, { knob: side });
  }
  const [source, target] = given.map((side) => sizeOf(grids[side]));
  if (target && source !== target)
    throw new OpError(`it has ${target}, but the source has ${source}`, { knob: "target" });
}

async function meshOf(context: WarpContext & { readonly knobs: Sides<Grid> }): Promise<Mesh | null> {
  check(context.knobs);
  return gridMesh(gridsOf(context.knobs, context.inputs.in.format), await motionsOf(context));
}

export const GridWarp = defineOp({
  name: "GridWarp",
  doc:
    "Moves what lies under each cell of a source grid into the same cell of a target grid. The lines are Béziers, " +
    "and the picture around the grid follows its border. It can follow a motion, morph to a second input, and give its ST map.",
  inputs: warpInputs,
  knobs: {
    source: knob.json([], gridSchema, {
      doc: "Rows of points, from the bottom left. When empty, it is an even grid over the input's format.",
    }),
    target: knob.json([], gridSchema, { doc: "Where those points go. When empty, it is the same as the source." }),
    ...warpKnobs,
  },
  samples: gridSamples,
  stages: [meshStage],
  moves: async (context) => movesOfWarp(context, await meshOf(context)),
  describe: async (context) => describeWarp(context, await meshOf(context)),
});
