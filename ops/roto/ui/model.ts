import type { Matrix, XY } from "bipack/sdk";

/** A point of a Bézier. `in`, `out` and `feather` are measured from `at`. */
export interface Knot {
  readonly at: XY;
  readonly in: XY;
  readonly out: XY;
  readonly feather: XY;
  /** How the tangents of the feather's outline differ from `in` and `out`. */
  readonly featherIn: XY;
  readonly featherOut: XY;
}

/** A point that the artist edits. */
export interface Point extends Knot {
  /** Of a B-spline: 1 makes a corner. */
  readonly cusp: number;
  /** Of an open spline, as a share of its width. */
  readonly width: number;
}

export type Arm = "in" | "out" | "feather";
export type Curve = readonly [XY, XY, XY, XY];
export type Mapping = (place: XY) => XY;

export const ZERO: XY = [0, 0];

/** The length of tangent that brings four Béziers nearest to a circle of radius 1. */
const KAPPA = (4 / 3) * (Math.SQRT2 - 1);
const SAMPLES = 200;

export const plus = (a: XY, b: XY): XY => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: XY, b: XY): XY => [a[0] - b[0], a[1] - b[1]];
export const times = (a: XY, by: number): XY => [a[0] * by, a[1] * by];
export const lengthOf = (a: XY): number => Math.hypot(a[0], a[1]);
const withLength = (a: XY, length: number): XY => times(a, length / (lengthOf(a) || 1));
export const mix = (a: XY, b: XY, share: number): XY => plus(a, times(minus(b, a), share));
const cross = (a: XY, b: XY): number => a[0] * b[1] - a[1] * b[0];

export function moveBy(m: Matrix, [x, y]: XY): XY {
  return times(
    [m[0] * x + m[1] * y + m[2], m[3] * x + m[4] * y + m[5]],
    1 / Math.max(m[6] * x + m[7] * y + m[8], 1e-9),
  );
}

export function boundsOf(places: readonly XY[]): [low: XY, high: XY] {
  const end = (pick: typeof Math.min): XY => places.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return [end(Math.min), end(Math.max)];
}

/** The feather's tangents then follow the outline's. */
export const PLAIN_FEATHER = { featherIn: ZERO, featherOut: ZERO };

export const corner = (at: XY): Point => ({
  at,
  in: ZERO,
  out: ZERO,
  feather: ZERO,
  ...PLAIN_FEATHER,
  cusp: 0,
  width: 1,
});

/** The point of the feather's outline. */
export const outerPoint = (point: Knot): Knot => ({
  ...corner(plus(point.at, point.feather)),
  in: plus(point.in, point.featherIn),
  out: plus(point.out, point.featherOut),
});

export function mapPoint(point: Point, map: Mapping): Point {
  const at = map(point.at);
  const arm = (name: keyof Knot): XY => minus(map(plus(point.at, point[name])), at);
  const ofFeather = { feather: arm("feather"), featherIn: arm("featherIn"), featherOut: arm("featherOut") };
  return { ...point, at, in: arm("in"), out: arm("out"), ...ofFeather };
}

export function curvesOf(points: readonly Knot[], isOpen = false): Curve[] {
  return (isOpen ? points.slice(0, -1) : points).map(({ at, out }, index) => {
    const next = points[(index + 1) % points.length]!;
    return [at, plus(at, out), plus(next.at, next.in), next.at];
  });
}

export function placeOn([a, b, c, d]: Curve, share: number): XY {
  const [ab, bc, cd] = [mix(a, b, share), mix(b, c, share), mix(c, d, share)];
  return mix(mix(ab, bc, share), mix(bc, cd, share), share);
}

/** A place on an outline: so far along the curve that starts at point `after`. */
export interface Station {
  readonly after: number;
  readonly share: number;
}

export function nearestStation(curves: readonly Curve[], toScreen: Mapping, place: XY): Station {
  let best = { after: 0, share: 0.5, distance: Infinity };
  for (const [after, curve] of curves.entries()) {
    for (let step = 1; step < SAMPLES; step++) {
      const distance = lengthOf(minus(toScreen(placeOn(curve, step / SAMPLES)), place));
      if (distance < best.distance) best = { after, share: step / SAMPLES, distance };
    }
  }
  return best;
}

/** An open spline's end is its own neighbour. */
function neighbours(points: readonly Point[], index: number, isOpen = false): [before: XY, after: XY] {
  if (isOpen) return [points[Math.max(0, index - 1)]!.at, (points[index + 1] ?? points[index]!).at];
  return [points.at(index - 1)!.at, points[(index + 1) % points.length]!.at];
}

/** Tangents along the line between its neighbours, reaching a third of the way to each. */
export function smoothed(points: readonly Point[], index: number, isOpen: boolean): Point {
  const [point, [before, after]] = [points[index]!, neighbours(points, index, isOpen)];
  const reach = (to: XY): number => lengthOf(minus(to, point.at)) / 3;
  const along = minus(after, before);
  return { ...point, ...PLAIN_FEATHER, in: withLength(along, -reach(before)), out: withLength(along, reach(after)) };
}

/** Pushes a point's feather further out of the shape. */
export function feathered(points: readonly Point[], index: number, by: number): Point {
  const [point, [before, after]] = [points[index]!, neighbours(points, index)];
  const heading = (arm: XY, neighbour: XY): XY => withLength(lengthOf(arm) > 0 ? arm : minus(neighbour, point.at), 1);
  const [x, y] = minus(heading(point.out, after), heading(point.in, before));
  const hull = curvesOf(points).flat();
  const area = hull.reduce((sum, place, at) => sum + cross(hull.at(at - 1)!, place), 0);
  return { ...point, feather: plus(point.feather, withLength([y, -x], area < 0 ? -by : by)) };
}

/** Tangents that were in line stay so, unless `isBroken`. With `isMirrored`, they are also of one length. */
export function withTangent(point: Point, arm: "in" | "out", to: XY, isBroken: boolean, isMirrored: boolean): Point {
  const other = arm === "in" ? "out" : "in";
  const isInLine = lengthOf(plus(withLength(point.in, 1), withLength(point.out, 1))) < 0.02;
  const opposite = withLength(to, -lengthOf(isMirrored ? to : point[other]));
  const follows = isMirrored || (isInLine && !isBroken && lengthOf(to) > 0);
  return { ...point, [arm]: to, [other]: follows ? opposite : point[other] };
}

export const rectangle = ([x, y]: XY, [r, t]: XY): Point[] => [
  corner([x, y]),
  corner([r, y]),
  corner([r, t]),
  corner([x, t]),
];

export function ellipse(from: XY, to: XY): Point[] {
  const [middle, [width, height]] = [mix(from, to, 0.5), minus(to, from)];
  const spokes: XY[] = [
    [width / 2, 0],
    [0, height / 2],
    [-width / 2, 0],
    [0, -height / 2],
  ];
  return spokes.map((spoke, at) => {
    const out = times(spokes[(at + 1) % 4]!, KAPPA);
    return { ...corner(plus(middle, spoke)), in: times(out, -1), out };
  });
}

/** An SVG path. Perspective bends a Bézier into something else, which is drawn in short lines. */
export function pathOf(points: readonly Knot[], toScreen: Mapping, hasPerspective: boolean, isOpen = false): string {
  if (points.length === 0) return "";
  const spell = (places: readonly XY[]): string => places.map((place) => toScreen(place).join()).join(" ");
  const steps = curvesOf(points, isOpen).map((curve) =>
    hasPerspective
      ? `L${spell(Array.from({ length: 32 }, (_, step) => placeOn(curve, (step + 1) / 32)))}`
      : `C${spell(curve.slice(1))}`,
  );
  return `M${spell([points[0]!.at])}${steps.join("")}${isOpen ? "" : "Z"}`;
}
