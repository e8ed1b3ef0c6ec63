import { z } from "zod";
import type { Matrix } from "../imaging/matrix.ts";
import { builtInType } from "./built-in.ts";

function makeSchema() {
  const n = z.number();
  const matrix = z.tuple([n, n, n, n, n, n, n, n, n]).readonly();
  return z.object({ frames: z.array(z.object({ frame: z.number(), matrix })) });
}

export type Motion = z.infer<ReturnType<typeof makeSchema>>;

/** How something moves in the picture. At one time it is a `Matrix`. */
export const Motion = builtInType<Motion, Matrix>(makeSchema, {
  id: "bipack.Motion",
  version: 1,
  doc:
    "For each frame, in rising order, a 3×3 matrix by rows. It takes a point (x, y, 1) of the thing that moves, " +
    "at rest, to (x′w, y′w, w): its place at that frame, in pixels. w is above 0 for all that is in view.",
  fields: { matrix: (matrix: Matrix) => matrix },
  timeline: {
    split: ({ frames }) => frames.map(({ frame, matrix }) => ({ frame, moment: matrix })),
    join: (moments) => ({ frames: moments.map(({ frame, moment }) => ({ frame, matrix: moment })) }),
    between(before, after, frame): Matrix {
      const share = (frame - before.frame) / (after.frame - before.frame);
      const matrix = before.moment.map((value, at) => value + share * (after.moment[at]! - value));
      return Motion.schema.parse({ frames: [{ frame, matrix }] }).frames[0]!.matrix;
    },
  },
});
