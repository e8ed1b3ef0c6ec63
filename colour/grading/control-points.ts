// What the RGB curves and the hue curves share in turning control points into a spline.

import { OpError } from "bipack/sdk";
import { type Knot, knotAfter, type Spline, splineThrough } from "./spline.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A curve as a file states it. */
export interface DrawnCurve {
  /** x and y in turn. */
  readonly points: readonly number[];
  /** One for each point. If there are none, or all are 0, they are estimated. */
  readonly slopes: readonly number[] | undefined;
}

/** Each point adds to the work at every pixel. OpenColorIO has room for fewer. */
const MOST_POINTS = 128;

/** Where a slope equals a chord's, the last bit of each decides the curve's shape, so they are rounded as OpenColorIO's are. */
const float = Math.fround;

export const curveFault = (name: string, cause: string): OpError => new OpError(`the ${name} curve ${cause}`);

/** Each item but the last, with the next. */
export const pairsOf = <Item>(items: readonly Item[]): (readonly [Item, Item])[] =>
  items.slice(1).map((item, index) => [items[index]!, item]);

export function pointsOf(name: string, { points: numbers, slopes }: DrawnCurve): Point[] {
  const count = numbers.length / 2;
  if (!Number.isInteger(count))
    throw curveFault(name, `needs an x and a y for each point, but has ${numbers.length} numbers`);
  if (count < 2 || count > MOST_POINTS) throw curveFault(name, `needs from 2 to ${MOST_POINTS} points, not ${count}`);
  if (slopes && slopes.length !== count) throw curveFault(name, `has ${count} points, but ${slopes.length} slopes`);
  const points = Array.from({ length: count }, (_, at) => ({
    x: float(numbers[2 * at]!),
    y: float(numbers[2 * at + 1]!),
  }));
  if (pairsOf(points).some(([from, to]) => to.x < from.x))
    throw curveFault(name, "must list its points from left to right");
  return points;
}

export function refuseFalling(name: string, points: readonly Point[]): void {
  if (pairsOf(points).some(([from, to]) => to.y < from.y))
    throw curveFault(name, "must not fall from one point to the next");
}

export const statedSlopes = ({ slopes }: DrawnCurve): number[] | undefined =>
  slopes?.some((slope) => slope !== 0) ? slopes.map(float) : undefined;

export const chordSlope = (from: Point, to: Point): number => float(float(to.y - from.y) / float(to.x - from.x));

/** Adds a slope at each end to those of the inner points, such that the curve flattens out toward the end. */
export function withEndSlopes(inner: readonly number[], chords: readonly number[], least = -Infinity): number[] {
  if (inner.length === 0) return [chords[0]!, chords[0]!];
  const atEnd = (at: 0 | -1): number => Math.max(least, float(float(3 * chords.at(at)!) - inner.at(at)!) / 2);
  return [atEnd(0), ...inner, atEnd(-1)];
}

/** Slopes for a rising curve: at each point, the mean of the chords on either side, weighted by their lengths. */
export function risingSlopes(points: readonly Point[]): number[] {
  const chords = pairsOf(points).map(([from, to]) => chordSlope(from, to));
  // Chords that lie in a line each count as long as that line.
  const lines: { length: number }[] = [];
  for (const [index, [from, to]] of pairsOf(points).entries()) {
    const line = index > 0 && Math.abs(chords[index]! - chords[index - 1]!) < 1e-6 ? lines.at(-1)! : { length: 0 };
    const [across, up] = [float(to.x - from.x), float(to.y - from.y)];
    line.length = float(line.length + float(Math.sqrt(float(float(across ** 2) + float(up ** 2)))));
    lines.push(line);
  }
  const weighted = (index: number): number => float(lines[index]!.length * chords[index]!);
  const inner = pairsOf(lines).map(([before, after], index) =>
    float(float(weighted(index) + weighted(index + 1)) / float(before.length + after.length)),
  );
  return withEndSlopes(inner, chords, 0.01);
}

export const knotsOf = (points: readonly Point[], slopes: readonly number[]): Knot[] =>
  points.map((point, index) => ({ ...point, slope: slopes[index]! }));

/** The slope with which two parabolas that meet at `x` lead from one knot to the other. */
export const slopeBetween = (from: Knot, to: Knot, x: number): number =>
  (2 * (to.y - from.y) - (x - from.x) * from.slope - (to.x - x) * to.slope) / (to.x - from.x);

/** Joins each knot to the next by two parabolas, which meet where `meeting` says. */
export const splineBetween = (knots: readonly Knot[], meeting: (from: Knot, to: Knot) => number): Spline =>
  splineThrough([
    knots[0]!,
    ...pairsOf(knots).flatMap(([from, to]) => {
      if (Math.abs(from.slope + to.slope - 2 * chordSlope(from, to)) < 1e-6) return [to];
      const x = meeting(from, to);
      return [knotAfter(from, x, slopeBetween(from, to, x)), to];
    }),
  ]);
