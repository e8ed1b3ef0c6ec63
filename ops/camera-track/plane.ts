import { acrossOf, cross, dot, middleOf, minus, ORIGIN, plus, sizeOf, times, unit, type Vector } from "./geometry.ts";
import { leastBy } from "./statistics.ts";

export interface Plane {
  readonly middle: Vector;
  /** A unit vector. */
  readonly normal: Vector;
}

/** Points whose width is under this share of their length lie in a line, about which a plane could turn. */
const THINNEST = 0.02;
const ROUNDS = 200;

/** The direction in which offsets spread most, by power iteration, and how far they do. */
function widestAxis(offsets: readonly Vector[]): { axis: Vector; spread: number } {
  let axis = unit(leastBy(offsets, (offset) => -sizeOf(offset))!);
  let spread = 0;
  const rows = [0, 1, 2].map((row) => offsets.reduce((total, offset) => plus(total, offset, offset[row]!), ORIGIN));
  for (let round = 0; round < ROUNDS; round++) {
    const next = rows.map((row) => dot(row, axis)) as unknown as Vector;
    [axis, spread] = [unit(next), Math.sqrt(sizeOf(next))];
  }
  return { axis, spread };
}

/** The plane that lies closest to the points, facing `viewpoint`. Undefined for fewer than three, or a line of them. */
export function planeThrough(points: readonly Vector[], viewpoint: Vector): Plane | undefined {
  if (points.length < 3) return undefined;
  const middle = middleOf(points);
  const offsets = points.map((point) => minus(point, middle));
  const length = widestAxis(offsets);
  const width = widestAxis(offsets.map((offset) => plus(offset, length.axis, -dot(offset, length.axis))));
  if (!(width.spread > THINNEST * length.spread)) return undefined;
  const normal = unit(cross(length.axis, width.axis));
  return { middle, normal: times(normal, dot(normal, minus(viewpoint, middle)) < 0 ? -1 : 1) };
}

/** The unit vector in a plane that is nearest to the first of `directions` that does not point out of it. */
export function inPlane(normal: Vector, ...directions: readonly Vector[]): Vector {
  const flat = directions.map((direction) => plus(direction, normal, -dot(direction, normal)));
  return unit(flat.find((each) => sizeOf(each) > 0.3) ?? acrossOf(normal)[0]);
}
