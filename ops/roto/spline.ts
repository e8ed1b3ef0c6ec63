import type { ShapesMoment, XY } from "bipack/sdk";
import type { Point, Shape } from "./shapes.ts";

export type BezierPoint = ShapesMoment["shapes"][number]["points"][number];

export const DEFAULT_WIDTH = 10;
const ZERO: XY = [0, 0];

/** The place and tangents that a uniform cubic B-spline has at one of its control points. */
function knotOf(before: XY, at: XY, after: XY, cusp: number): [place: XY, into: XY, out: XY] {
  const share = (1 - Math.min(1, Math.max(0, cusp))) / 6;
  const [x, y] = [(after[0] - before[0]) * share, (after[1] - before[1]) * share];
  const pulled = (axis: 0 | 1): number => at[axis] + (before[axis] - 2 * at[axis] + after[axis]) * share;
  return [
    [pulled(0), pulled(1)],
    [-x, -y],
    [x, y],
  ];
}

function fromBSpline(points: readonly Point[], isOpen: boolean): Point[] {
  return points.map((point, index) => {
    const [before, after] = [points.at(index - 1)!, points[(index + 1) % points.length]!];
    function knot(field: "at" | "feather"): [XY, XY, XY] {
      const [from = ZERO, at = ZERO, to = ZERO] = [before[field], point[field], after[field]];
      // An open spline goes on straight beyond its ends, which makes it reach them.
      const beyond = ([x, y]: XY): XY => [2 * at[0] - x, 2 * at[1] - y];
      const [isFirst, isLast] = [isOpen && index === 0, isOpen && index === points.length - 1];
      return knotOf(isFirst ? beyond(to) : from, at, isLast ? beyond(from) : to, point.cusp ?? 0);
    }
    const [[at, into, out], [feather, featherIn, featherOut]] = [knot("at"), knot("feather")];
    return { at, in: into, out, feather, featherIn, featherOut, width: point.width };
  });
}

/** Any kind of spline as a Bézier, with a point for each of its own. */
export function bezierOf(shape: Pick<Shape, "type" | "open" | "width"> & { points: readonly Point[] }): BezierPoint[] {
  const { type, points, open = false, width = DEFAULT_WIDTH } = shape;
  return (type === "bspline" ? fromBSpline(points, open) : points).map((point) => ({
    at: point.at,
    in: point.in ?? ZERO,
    out: point.out ?? ZERO,
    feather: (!open && point.feather) || ZERO,
    featherIn: (!open && point.featherIn) || ZERO,
    featherOut: (!open && point.featherOut) || ZERO,
    width: open ? Math.max(0, width) * Math.max(0, point.width ?? 1) : 0,
  }));
}
