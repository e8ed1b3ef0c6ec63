import { defineType, type Matrix, matrices, type Settings, z } from "bipack/sdk";

const n = z.number();
const matrix = z.tuple([n, n, n, n, n, n, n, n, n]).readonly();

export const Motion = defineType({
  id: "bipack.Motion",
  version: 1,
  doc:
    "For each frame, in rising order, a 3×3 matrix by rows. It takes a point (x, y, 1) of the thing that moves, " +
    "at rest, to (x′w, y′w, w): its place at that frame, in pixels. w is above 0 for all that is in view.",
  schema: z.object({ frames: z.array(z.object({ frame: z.number(), matrix })) }),
});

export type MotionValue = z.infer<typeof Motion.schema>;

/** The motion of an op whose knobs give a matrix, over the comp's range. */
export async function motionOver(
  { first, last }: Settings,
  matrixAt: (frame: number) => Promise<Matrix>,
): Promise<MotionValue> {
  const frames: MotionValue["frames"] = [];
  for (let frame = first; frame <= last; frame++) frames.push({ frame, matrix: await matrixAt(frame) });
  return { frames };
}

/** The matrix at any time. It is blended between two frames, as motion blur needs, and held beyond the ends. */
export function motionAt({ frames }: MotionValue, frame: number): Matrix {
  if (frames.length === 0) return matrices.identity;
  let [low, high] = [0, frames.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (frames[middle]!.frame <= frame) low = middle;
    else high = middle;
  }
  const [before, after] = [frames[low]!, frames[high]!];
  if (frame <= before.frame) return before.matrix;
  if (frame >= after.frame) return after.matrix;
  const share = (frame - before.frame) / (after.frame - before.frame);
  return matrix.parse(before.matrix.map((value, index) => value + share * (after.matrix[index]! - value)));
}
