import { type Matrix, type Motion, matrices, type Settings } from "bipack/sdk";

/** The motion of an op whose knobs give a matrix, over the comp's range. */
export async function motionOver(
  { first, last }: Settings,
  matrixAt: (frame: number) => Promise<Matrix>,
): Promise<Motion> {
  const frames: Motion["frames"] = [];
  for (let frame = first; frame <= last; frame++) frames.push({ frame, matrix: await matrixAt(frame) });
  return { frames };
}

/** The matrix at any time. It is blended between two frames, as motion blur needs, and held beyond the ends. */
export function motionAt({ frames }: Motion, frame: number): Matrix {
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
  return before.matrix.map((value, index) => value + share * (after.matrix[index]! - value)) as unknown as Matrix;
}
