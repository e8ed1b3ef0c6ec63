// How the control points of a hue grade's curves become splines.

import {
  chordSlope,
  curveFault,
  type DrawnCurve,
  knotsOf,
  type Point,
  pairsOf,
  pointsOf,
  refuseFalling,
  risingSlopes,
  splineBetween,
  statedSlopes,
  withEndSlopes,
} from "./control-points.ts";
import type { Knot, Spline } from "./spline.ts";

export interface CurveKind {
  /** What it gives where it changes nothing: a number, or the value that it is given. */
  readonly neutral: 0 | 1 | "same";
  /** It is drawn over hue, and so comes round again after 1. */
  readonly isCyclic: boolean;
}

const turned = ({ x, y }: Point, turns: number, { neutral }: CurveKind): Point => ({
  x: x + turns,
  y: neutral === "same" ? y + turns : y,
});

/** Moves points on along an axis until each is a 500th of their whole span past the one before. */
function spaced(points: readonly Point[], axis: "x" | "y"): Point[] {
  const gap = (points.at(-1)![axis] - points[0]![axis]) / 500;
  let least = -Infinity;
  return points.map((point) => {
    const place = Math.max(point[axis], least);
    least = place + gap;
    return { ...point, [axis]: place };
  });
}

/** The points in order and apart. A cyclic curve has one more at each end, from the turns before and after. */
function arranged(stated: readonly Point[], kind: CurveKind): Point[] {
  const inOneTurn = (point: Point): Point => turned(point, Number(point.x < 0) - Number(point.x >= 1), kind);
  const inOrder = spaced(kind.isCyclic ? stated.map(inOneTurn).sort((a, b) => a.x - b.x) : stated, "x");
  const points = kind.neutral === "same" ? spaced(inOrder, "y") : inOrder;
  return kind.isCyclic ? [turned(points.at(-1)!, -1, kind), ...points, turned(points[0]!, 1, kind)] : points;
}

/** The harmonic mean of the chords on either side of a point, or level where the curve turns back. */
function harmonicSlope([before, after]: readonly [number, number]): number {
  if (before * after <= 0) return 0;
  return (Math.sign(before) * 2 * before * after) / Math.max(Math.abs(before + after), 1e-3);
}

function estimatedSlopes(points: readonly Point[], { neutral, isCyclic }: CurveKind): number[] {
  const chords = pairsOf(points).map(([from, to]) => chordSlope(from, to));
  const slopes =
    neutral === "same" && !isCyclic ? risingSlopes(points) : withEndSlopes(pairsOf(chords).map(harmonicSlope), chords);
  // Slopes that are much steeper than the chord between them would overshoot it.
  for (const [index, chord] of chords.entries()) {
    const [gentler, steeper] = slopes.slice(index, index + 2).sort((a, b) => Math.abs(a) - Math.abs(b));
    const blend = 0.8 * gentler! + 0.2 * steeper!;
    const factor = blend === 0 ? 1 : Math.min(1, (1.5 * chord) / blend);
    slopes[index]! *= factor;
    slopes[index + 1]! *= factor;
  }
  return isCyclic ? [slopes.at(-2)!, ...slopes.slice(1, -1), slopes[1]!] : slopes;
}

/** 0 up to `from`, 1 from `to` on, and a straight line between. */
const ramp = (value: number, from: number, to: number): number =>
  value >= to ? 1 : Math.max(0, (value - from) / (to - from));

/** The parabolas meet up to 30% off halfway: toward the gentler end if the chord is steep, and else toward the other. */
function meeting(from: Knot, to: Knot): number {
  const sign = to.y < from.y ? -1 : 1;
  const [chord, first, second] = [sign * chordSlope(from, to), sign * from.slope, sign * to.slope];
  const [gentler, steeper] = [Math.min(first, second), Math.max(first, second)];
  const spread = steeper - gentler;
  const reach = 0.3 * ramp(spread / Math.max(0.01, steeper), 0.05, 0.75);
  const lean =
    chord > 1.1 * steeper
      ? 1 - ramp(chord, 1.1 * steeper, 4 * steeper)
      : 2 * ramp(chord, gentler + 0.1 * spread, gentler + 0.9 * spread) - 1;
  return from.x + (to.x - from.x) * (0.5 + (first > second ? reach : -reach) * lean);
}

function check(name: string, points: readonly Point[], kind: CurveKind): void {
  const [first, last] = [points[0]!, points.at(-1)!];
  if (first.x === last.x || (kind.isCyclic && points.length === 2 && Math.abs(last.x - first.x - 1) < 1e-3))
    throw curveFault(name, "has all its points at one place");
  if (kind.neutral !== "same") return;
  if (kind.isCyclic && (first.x < 0 || last.x > 1)) throw curveFault(name, "must have its points at hues from 0 to 1");
  refuseFalling(name, kind.isCyclic ? [{ x: last.x - 1, y: Math.fround(last.y - 1) }, ...points] : points);
}

/** Null for a curve that changes nothing. */
export function hueSplineOf(name: string, curve: DrawnCurve, kind: CurveKind): Spline | null {
  const [stated, slopes] = [pointsOf(name, curve), statedSlopes(curve)];
  if (!slopes && stated.every(({ x, y }) => y === (kind.neutral === "same" ? x : kind.neutral))) return null;
  check(name, stated, kind);
  const points = arranged(stated, kind);
  // OpenColorIO gives both added points the last stated slope.
  const padded = slopes && kind.isCyclic ? [slopes.at(-1)!, ...slopes, slopes.at(-1)!] : slopes;
  return splineBetween(knotsOf(points, padded ?? estimatedSlopes(points, kind)), meeting);
}
