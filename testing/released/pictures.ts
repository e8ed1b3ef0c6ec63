import type { Format } from "../../sdk/box.ts";

/** A release's picture is stored at about this width. Each of its pixels is the mean of a square of the original's. */
const WIDTH = 32;

/** The side of those squares. A small comp's pictures are stored whole. */
export const reductionOf = ({ width }: Format): number => Math.max(1, Math.round(width / WIDTH));

/** The mean of each square of a plane, in the plane's own order. */
export function reduce(plane: Float32Array, { width, height }: Format, side: number): Float64Array {
  const across = width / side;
  const means = new Float64Array(across * (height / side));
  for (let y = 0; y < height; y++) {
    const row = Math.floor(y / side) * across;
    for (let x = 0; x < width; x++) means[row + Math.floor(x / side)]! += plane[y * width + x]! / side ** 2;
  }
  return means;
}
