import { type Box, boxes, type Matrix, matrices, type XY } from "bipack/sdk";
import { project } from "../../track/fit.ts";

export const middleOf = ([x, y, r, t]: Box): XY => [(x + r) / 2, (y + t) / 2];
export const radiusOf = (box: Box): number => Math.hypot(boxes.width(box), boxes.height(box)) / 2;

export const depthAt = (m: Matrix, [x, y]: XY): number => m[6] * x + m[7] * y + m[8];

/** How much a matrix enlarges things at a place. It is NaN where it mirrors them, or puts them behind the camera. */
export function scaleAt(matrix: Matrix, place: XY): number {
  const [a, b, c, d, e, f, g, h, i] = matrix;
  const [determinant, depth] = [
    a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g),
    depthAt(matrix, place),
  ];
  return Math.sqrt(determinant / depth) / Math.sqrt(depth) ** 2;
}

/** The same mapping with a depth of 1 at a place, so that matrices can be mixed entry by entry. */
export function levelled(matrix: Matrix, place: XY): Matrix {
  const depth = Math.abs(depthAt(matrix, place));
  return matrix.map((entry) => entry / depth) as unknown as Matrix;
}

/** The farthest apart that two matrices put any of the places. */
export function apart(a: Matrix, b: Matrix, places: readonly XY[]): number {
  return places.reduce((most, place) => {
    const [[x, y], [u, v]] = [project(a, place), project(b, place)];
    return Math.max(most, Math.hypot(x - u, y - v));
  }, 0);
}

/** The places that a matrix takes into a box. */
export function landingIn(box: Box, matrix: Matrix, places: readonly XY[]): XY[] {
  return places.filter((place) => {
    const [x, y] = project(matrix, place);
    return depthAt(matrix, place) > 0 && x >= box[0] && y >= box[1] && x < box[2] && y < box[3];
  });
}

/** From a box's pixels to units in which its middle is 0, and its corners are 1 from that. */
export function toUnits(box: Box): Matrix {
  const [[x, y], radius] = [middleOf(box), radiusOf(box)];
  return matrices.chain(matrices.move(-x, -y), matrices.scale(1 / radius, 1 / radius));
}
