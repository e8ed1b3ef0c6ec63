import type { XY } from "./knobs.ts";
import { xy } from "./xy.ts";

/** A point of a spline, as `Shapes` holds it. The tangents are measured from `at`. */
export interface BezierPoint {
  readonly at: XY;
  readonly in: XY;
  readonly out: XY;
}

/** The four control points of one cubic curve. */
export type Bezier = readonly [XY, XY, XY, XY];

type Mapping = (place: XY) => XY;

const SEARCH_STEPS = 200;
const BENT_STEPS = 32;

/** The curve from each point to the next. */
function curvesOf(points: readonly BezierPoint[], isOpen = false): Bezier[] {
  return (isOpen ? points.slice(0, -1) : points).map(({ at, out }, index) => {
    const next = points[(index + 1) % points.length]!;
    return [at, xy.plus(at, out), xy.plus(next.at, next.in), next.at];
  });
}

/** The parts of a curve before and after `share`, which runs from 0 to 1. */
function split([a, b, c, d]: Bezier, share: number): [before: Bezier, after: Bezier] {
  const [ab, bc, cd] = [xy.mix(a, b, share), xy.mix(b, c, share), xy.mix(c, d, share)];
  const [abc, bcd] = [xy.mix(ab, bc, share), xy.mix(bc, cd, share)];
  const place = xy.mix(abc, bcd, share);
  return [
    [a, ab, abc, place],
    [place, bcd, cd, d],
  ];
}

const placeOn = (curve: Bezier, share: number): XY => split(curve, share)[1][0];

/** Where the curves come nearest to a place on the screen: `share` of the way along the one at index `after`. */
function nearestStation(curves: readonly Bezier[], toScreen: Mapping, place: XY): { after: number; share: number } {
  let best = { after: 0, share: 0.5, distance: Infinity };
  for (const [after, curve] of curves.entries()) {
    for (let step = 1; step < SEARCH_STEPS; step++) {
      const distance = xy.lengthOf(xy.minus(toScreen(placeOn(curve, step / SEARCH_STEPS)), place));
      if (distance < best.distance) best = { after, share: step / SEARCH_STEPS, distance };
    }
  }
  return best;
}

/** Tangents for a point: along the line between its neighbours, and reaching a third of the way to each. */
function smoothTangents(points: readonly { readonly at: XY }[], index: number, isOpen = false): { in: XY; out: XY } {
  const { at } = points[index]!;
  // An open spline's end is its own neighbour.
  const neighbour = (to: number): XY => (isOpen ? (points[to]?.at ?? at) : points.at(to % points.length)!.at);
  const [before, after] = [neighbour(index - 1), neighbour(index + 1)];
  const reach = (to: XY): number => xy.lengthOf(xy.minus(to, at)) / 3;
  const along = xy.minus(after, before);
  return { in: xy.withLength(along, -reach(before)), out: xy.withLength(along, reach(after)) };
}

/** Sets one tangent. Tangents that were in line stay so, unless `isBroken`. With `isMirrored`, they are also of one length. */
function withTangent<Point extends BezierPoint>(
  point: Point,
  arm: "in" | "out",
  to: XY,
  isBroken: boolean,
  isMirrored: boolean,
): Point {
  const other = arm === "in" ? "out" : "in";
  const isInLine = xy.lengthOf(xy.plus(xy.withLength(point.in, 1), xy.withLength(point.out, 1))) < 0.02;
  const opposite = xy.withLength(to, -xy.lengthOf(isMirrored ? to : point[other]));
  const follows = isMirrored || (isInLine && !isBroken && xy.lengthOf(to) > 0);
  return { ...point, [arm]: to, [other]: follows ? opposite : point[other] };
}

/** An SVG path. Perspective bends a Bézier into something else, which is drawn in short lines. */
function pathOf(points: readonly BezierPoint[], toScreen: Mapping, hasPerspective: boolean, isOpen = false): string {
  if (points.length === 0) return "";
  const spell = (places: readonly XY[]): string => places.map((place) => toScreen(place).join()).join(" ");
  const steps = curvesOf(points, isOpen).map((curve) =>
    hasPerspective
      ? `L${spell(Array.from({ length: BENT_STEPS }, (_, step) => placeOn(curve, (step + 1) / BENT_STEPS)))}`
      : `C${spell(curve.slice(1))}`,
  );
  return `M${spell([points[0]!.at])}${steps.join("")}${isOpen ? "" : "Z"}`;
}

/** Cubic Bézier splines, for ops and for their tools. */
export const beziers = { curvesOf, split, placeOn, nearestStation, smoothTangents, withTangent, pathOf };
