import { type Box, boxes, type InputTile } from "bipack/sdk";

/** Of some of one channel's pixels. A NaN spoils the sum, but not the extremes. */
export interface Tally {
  readonly sum: number;
  readonly min: number;
  readonly max: number;
}

export const NOTHING: Tally = { sum: 0, min: Infinity, max: -Infinity };
export const ZEROS: Tally = { sum: 0, min: 0, max: 0 };

export const combine = (a: Tally, b: Tally): Tally => ({
  sum: a.sum + b.sum,
  min: Math.min(a.min, b.min),
  max: Math.max(a.max, b.max),
});

/** Of the part of a tile's plane that lies within `window`. */
export function tally(plane: Float32Array, { box, width }: InputTile, window: Box): Tally {
  const [left, bottom, right, top] = boxes.move(boxes.intersect(box, window), -box[0], -box[1]);
  let sum = 0;
  let min = Infinity;
  let max = -Infinity;
  for (let row = bottom; row < top; row++) {
    for (let index = row * width + left, end = row * width + right; index < end; index++) {
      const value = plane[index]!;
      sum += value;
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return { sum, min, max };
}

/** The box of the plane's values that are not zero. Each row is searched from its ends, so a full one costs little. */
export function boundsOf(plane: Float32Array, { box, width, height }: InputTile): Box {
  let bounds = boxes.empty;
  for (let row = 0; row < height; row++) {
    let left = 0;
    let right = width;
    while (left < right && plane[row * width + left] === 0) left++;
    while (left < right && plane[row * width + right - 1] === 0) right--;
    bounds = boxes.union(bounds, [left, row, right, row + 1]);
  }
  return boxes.move(bounds, box[0], box[1]);
}
