// A thin-plate spline: the field of moves through given ones that bends least.

import type { XY } from "bipack/sdk";
import { doublesOf } from "../../shared/planes.ts";
import { allocate, loops } from "../loops.ts";

/** Takes pixels to the spline's own space, which is square on the screen and about 1 across. */
export interface Space {
  readonly centre: XY;
  readonly unit: XY;
}

/** A place in pixels, and the field's value there. */
export interface Site {
  readonly place: XY;
  readonly move: XY;
}

export interface Field {
  readonly space: Space;
  /** As `sampleField` in simd/ takes them. */
  readonly terms: Float64Array;
  /** The x and y of each site, in pixels. */
  readonly places: Float64Array;
}

/** A single site leaves the slopes undecided. This sets them to 0, and is too weak to do more. */
const LEAST_DAMPING = 1e-9;
/** Sites are nearly in line when their spread across it is less than this share of that along it. */
const THIN = 0.2;

const inSpace = ({ centre, unit }: Space, value: number, axis: number): number => (value - centre[axis]!) / unit[axis]!;

/**
 * Sites that are nearly in line would be fitted by a huge stretch across that line, since a stretch does not bend. This
 * gives the cost of the field's slopes, as a symmetric matrix, which counts only that one.
 */
function dampingFor(places: Float64Array): [xx: number, xy: number, yy: number] {
  const [xs, ys] = [0, 1].map((axis) => {
    const values = places.filter((_, at) => at % 2 === axis);
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    return values.map((value) => value - mean);
  }) as [Float64Array, Float64Array];
  const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, at) => sum + value * b[at]!, 0);
  const [xx, xy, yy] = [dot(xs, xs), dot(xs, ys), dot(ys, ys)];
  const gap = Math.hypot(xx - yy, 2 * xy);
  const [along, across] = [(xx + yy + gap) / 2, Math.max(0, xx + yy - gap) / 2];
  const strength = gap > 0 ? Math.max(0, 1 - Math.sqrt(across / along) / THIN) ** 2 / gap : 0;
  return [strength * (along - xx) + LEAST_DAMPING, -strength * xy, strength * (along - yy) + LEAST_DAMPING];
}

export function fieldThrough(sites: readonly Site[], space: Space): Field {
  const places = Float64Array.from(sites.flatMap(({ place }) => place));
  const own = places.map((value, at) => inSpace(space, value, at & 1));
  const count = sites.length;
  const size = count + 3;
  const stride = size + 3;
  const matrix = doublesOf(allocate({ matrix: 2 * size * stride }).matrix).fill(0);
  const setBoth = (row: number, column: number, value: number): void => {
    matrix[row * stride + column] = matrix[column * stride + row] = value;
  };
  for (const [row, { move }] of sites.entries()) {
    const [x, y] = [own[2 * row]!, own[2 * row + 1]!];
    for (let column = 0; column < row; column++) {
      const square = (x - own[2 * column]!) ** 2 + (y - own[2 * column + 1]!) ** 2;
      setBoth(row, column, square * Math.log(square));
    }
    for (const [term, value] of [1, x, y].entries()) setBoth(row, count + term, value);
    matrix.set(move, row * stride + size);
  }
  const [xx, xy, yy] = dampingFor(own);
  setBoth(count + 1, count + 1, -xx);
  setBoth(count + 1, count + 2, -xy);
  setBoth(count + 2, count + 2, -yy);
  loops().solve(matrix.byteOffset, size);

  const terms: number[] = [];
  for (let row = 0; row < size; row++)
    terms.push(...own.subarray(2 * row, 2 * row + 2), ...matrix.subarray(row * stride + size, row * stride + size + 2));
  return { space, terms: Float64Array.from(terms), places };
}

/** Gives a function from places to moves, each an x and a y in turn. Its result lasts until a loop is next used. */
export function samplerOf(
  { space, terms, places }: Field,
  mostPlaces: number,
): (at: ArrayLike<number>) => Float64Array {
  const buffers = allocate({ terms: 2 * terms.length, values: 4 * mostPlaces });
  const values = doublesOf(buffers.values);
  doublesOf(buffers.terms).set(terms);
  return (at) => {
    for (let index = 0; index < at.length; index++) values[index] = inSpace(space, at[index]!, index & 1);
    loops().sampleField(values.byteOffset, at.length / 2, buffers.terms.byteOffset, places.length / 2);
    return values;
  };
}
