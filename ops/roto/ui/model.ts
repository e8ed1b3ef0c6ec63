import { beziers, type XY, xy } from "bipack/sdk";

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
export type Mapping = (place: XY) => XY;

export const ZERO: XY = [0, 0];

/** The length of tangent that brings four Béziers nearest to a circle of radius 1. */
const KAPPA = (4 / 3) * (Math.SQRT2 - 1);

export const { plus, minus, times, lengthOf, mix, moveBy, boundsOf } = xy;
export const { curvesOf, nearestStation, withTangent, pathOf } = beziers;
const { withLength } = xy;
const cross = (a: XY, b: XY): number => a[0] * b[1] - a[1] * b[0];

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

/** A place on an outline: so far along the curve that starts at point `after`. */
export interface Station {
  readonly after: number;
  readonly share: number;
}

export const smoothed = (points: readonly Point[], index: number, isOpen: boolean): Point => ({
  ...points[index]!,
  ...PLAIN_FEATHER,
  ...beziers.smoothTangents(points, index, isOpen),
});

/** Pushes a point's feather further out of the shape. */
export function feathered(points: readonly Point[], index: number, by: number): Point {
  const [point, before, after] = [points[index]!, points.at(index - 1)!.at, points[(index + 1) % points.length]!.at];
  const heading = (arm: XY, neighbour: XY): XY => withLength(lengthOf(arm) > 0 ? arm : minus(neighbour, point.at), 1);
  const [x, y] = minus(heading(point.out, after), heading(point.in, before));
  const hull = curvesOf(points).flat();
  const area = hull.reduce((sum, place, at) => sum + cross(hull.at(at - 1)!, place), 0);
  return { ...point, feather: plus(point.feather, withLength([y, -x], area < 0 ? -by : by)) };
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
