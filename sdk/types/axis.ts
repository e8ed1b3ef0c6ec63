import { z } from "zod";
import { blendPlacements } from "../space/blend.ts";
import { type Matrix4, matrices4 } from "../space/matrix4.ts";
import { builtInType } from "./built-in.ts";

export const matrix4Schema = (): z.ZodType<Matrix4> => z.array(z.number()).length(16);

export interface Axis {
  readonly frames: readonly { readonly frame: number; readonly matrix: Matrix4 }[];
}

/** A place in the world, which other things can have as their parent. At one time it is a `Matrix4`. */
export const Axis = builtInType<Axis, Matrix4>(
  () => z.object({ frames: z.array(z.object({ frame: z.number(), matrix: matrix4Schema() })) }),
  {
    id: "bipack.Axis",
    version: 1,
    doc: "For each frame, in rising order, a 4×4 matrix by rows, from a thing's own space to the world.",
    fields: { world_matrix: (matrix: Matrix4) => matrix },
    empty: { frames: [{ frame: 0, matrix: matrices4.identity }] },
    timeline: {
      split: ({ frames }) => frames.map(({ frame, matrix }) => ({ frame, moment: matrix })),
      join: (moments) => ({ frames: moments.map(({ frame, moment }) => ({ frame, matrix: moment })) }),
      between: (before, after, frame) =>
        blendPlacements(before.moment, after.moment, (frame - before.frame) / (after.frame - before.frame)),
    },
  },
);
