import { type Matrix, type XY, xy, z } from "bipack/sdk";
import type { Sides } from "./sides.ts";

/** Places end here, where a float still holds a tenth of a pixel. */
const FURTHEST = 1e6;

const coordinate = z.number().min(-FURTHEST).max(FURTHEST);
export const placeSchema = z.tuple([coordinate, coordinate]).readonly();

/** A place in the source, and the way from there to its target. */
export interface Control {
  readonly at: XY;
  readonly move: XY;
}

/** A perspective may send a place beyond the horizon. */
const bounded = (value: number): number => Math.max(-FURTHEST, Math.min(FURTHEST, value)) || 0;

function moved(matrix: Matrix, place: XY): XY {
  const [x, y] = xy.moveBy(matrix, place);
  return [bounded(x), bounded(y)];
}

export function controlOf(source: XY, target: XY, motions: Sides<Matrix>): Control {
  const at = moved(motions.source, source);
  return { at, move: xy.minus(moved(motions.target, target), at) };
}

export const isMoved = ({ move }: Control): boolean => move[0] !== 0 || move[1] !== 0;
export const midwayOf = ({ at, move }: Control): XY => xy.plus(at, xy.times(move, 0.5));

/** The longest move. */
export const reachOf = (controls: readonly Control[]): number =>
  controls.reduce((most, { move }) => Math.max(most, xy.lengthOf(move)), 0);
