import type { XY } from "bipack/sdk";

/** `in`, `out` and `feather` are measured from `at`. */
export interface Point {
  readonly at: XY;
  readonly in: XY;
  readonly out: XY;
  readonly feather: XY;
  /** How the tangents of the feather's outline differ from `in` and `out`. */
  readonly featherIn: XY;
  readonly featherOut: XY;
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

/** The feather's tangents then follow the outline's. */
export const PLAIN_FEATHER = { featherIn: ZERO, featherOut: ZERO };

export const corner = (at: XY): Point => ({ at, in: ZERO, out: ZERO, feather: ZERO, ...PLAIN_FEATHER });

/** The point of the feather's outline. */
export const outerPoint = (point: Point): Point => ({
  ...corner(plus(point.at, point.feather)),
  in: plus(point.in, point.featherIn),
  out: plus(point.out, point.featherOut),
});

export function mapPoint(point: Point, map: Mapping): Point {
  const at = map(point.at);
  const arm = (name: keyof Point): XY => minus(map(plus(point.at, point[name])), at);
  const ofFeather = { feather: arm("feather"), featherIn: arm("featherIn"), featherOut: arm("featherOut") };
  return { at, in: arm("in"), out: arm("out"), ...ofFeather };
}

export function curvesOf(points: readonly Point[]): Curve[] {
  return points.map(({ at, out }, index) => {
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

export function nearestStation(points: readonly Point[], toScreen: Mapping, place: XY): Station {
  let best = { after: 0, share: 0.5, distance: Infinity };
  for (const [after, curve] of curvesOf(points).entries()) {
    for (let step = 1; step < SAMPLES; step++) {
      const distance = lengthOf(minus(toScreen(placeOn(curve, step / SAMPLES)), place));
      if (distance < best.distance) best = { after, share: step / SAMPLES, distance };
    }
  }
  return best;
}

function neighbours(points: readonly Point[], index: number): [before: XY, after: XY] {
  return [points.at(index - 1)!.at, points[(index + 1) % points.length]!.at];
}

/** Tangents along the line between its neighbours, reaching a third of the way to each. */
export function smoothed(points: readonly Point[], index: number): Point {
  const [point, [before, after]] = [points[index]!, neighbours(points, index)];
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
export function pathOf(points: readonly Point[], toScreen: Mapping, hasPerspective: boolean, isOpen = false): string {
  if (points.length === 0) return "";
  const spell = (places: readonly XY[]): string => places.map((place) => toScreen(place).join()).join(" ");
  const steps = curvesOf(points).map((curve) =>
    hasPerspective
      ? `L${spell(Array.from({ length: 32 }, (_, step) => placeOn(curve, (step + 1) / 32)))}`
      : `C${spell(curve.slice(1))}`,
  );
  return `M${spell([points[0]!.at])}${isOpen ? steps.slice(0, -1).join("") : `${steps.join("")}Z`}`;
}
