// Every grading curve is a chain of parabolas that meet without a corner, so each can be inverted exactly.

import type { Lifted, Value } from "bipack/sdk";

export interface Knot {
  readonly x: number;
  readonly y: number;
  readonly slope: number;
}

/** At a distance t past its knot, it is y + slope × t + bend × t². */
export interface Parabola extends Knot {
  readonly bend: number;
}

/** Before its first parabola and after `end`, it goes straight on. */
export interface Spline {
  readonly parabolas: readonly Parabola[];
  readonly end: Knot;
}

/** The slope changes evenly from each knot to the next. */
export function splineThrough(knots: readonly Knot[]): Spline {
  const parabolas = knots.slice(0, -1).flatMap((knot, index) => {
    const next = knots[index + 1]!;
    return next.x > knot.x ? [{ ...knot, bend: (next.slope - knot.slope) / (2 * (next.x - knot.x)) }] : [];
  });
  return { parabolas, end: knots.at(-1)! };
}

/** The knot at `x`, if the slope changes evenly from that of `from` to `slope`. */
export const knotAfter = (from: Knot, x: number, slope: number): Knot => ({
  x,
  y: from.y + ((from.slope + slope) / 2) * (x - from.x),
  slope,
});

/** The spline with these slopes at these places, which leaves the place at the index `fixed` where it is. */
export function splineOfSlopes(places: readonly number[], slopes: readonly number[], fixed = 0): Spline {
  const knots: Knot[] = [{ x: places[0]!, y: 0, slope: slopes[0]! }];
  for (const x of places.slice(1)) knots.push(knotAfter(knots.at(-1)!, x, slopes[knots.length]!));
  const lift = knots[fixed]!.x - knots[fixed]!.y;
  return splineThrough(knots.map((knot) => ({ ...knot, y: knot.y + lift })));
}

/** The spline at one number, or its inverse there, for working out other curves. */
export function pointOn({ parabolas, end }: Spline, value: number, isInverse: boolean): number {
  const pieces = [...parabolas, { ...end, bend: 0 }];
  const { x, y, slope, bend } = pieces.findLast((piece) => value >= (isInverse ? piece.y : piece.x)) ?? {
    ...pieces[0]!,
    bend: 0,
  };
  if (!isInverse) return y + (slope + bend * (value - x)) * (value - x);
  return x + (2 * (value - y)) / (slope + Math.sqrt(slope ** 2 + 4 * bend * (value - y)));
}

export function alongParabola(value: Value, { x, y, slope, bend }: Lifted<Parabola>): Value {
  const distance = value.sub(x);
  return distance.mul(bend).add(slope).mul(distance).add(y);
}

export function backAlongParabola(value: Value, { x, y, slope, bend }: Lifted<Parabola>): Value {
  const rise = value.sub(y);
  const slopeThere = slope.mul(slope).add(bend.mul(4).mul(rise)).max(0).sqrt();
  // A level parabola that rises by nothing would give 0 / 0.
  return rise.mul(2).div(slope.add(slopeThere).max(1e-20)).add(x);
}

function parabolaAt(value: Value, parabolas: Lifted<readonly Parabola[]>, axis: "x" | "y"): Lifted<Parabola> {
  return parabolas.reduce((earlier, later) => {
    const isEarlier = value.lt(later[axis]);
    const pick = (key: keyof Parabola): Value => isEarlier.select(earlier[key], later[key]);
    return { x: pick("x"), y: pick("y"), slope: pick("slope"), bend: pick("bend") };
  });
}

export function alongSpline(value: Value, { parabolas, end }: Lifted<Spline>): Value {
  const start = parabolas[0]!;
  const straightOn = ({ x, y, slope }: Lifted<Knot>): Value => value.sub(x).mul(slope).add(y);
  const between = alongParabola(value, parabolaAt(value, parabolas, "x"));
  return value.le(start.x).select(straightOn(start), value.ge(end.x).select(straightOn(end), between));
}

/** An end with less slope than this is level, and whatever lies beyond it comes back to that end. */
const LEVEL = 1e-5;

/** The inverse of a spline that never falls. */
export function backAlongSpline(value: Value, { parabolas, end }: Lifted<Spline>): Value {
  const start = parabolas[0]!;
  const straightOn = ({ x, y, slope }: Lifted<Knot>): Value =>
    slope.abs().lt(LEVEL).select(x, value.sub(y).div(slope).add(x));
  const between = backAlongParabola(value, parabolaAt(value, parabolas, "y"));
  return value.le(start.y).select(straightOn(start), value.ge(end.y).select(straightOn(end), between));
}
