import { type Triple, triple } from "../gamut.ts";
import { defineOperation, type Operations } from "../operations/operation.ts";
import {
  chordSlope,
  curveFault,
  type DrawnCurve,
  knotsOf,
  pairsOf,
  pointsOf,
  refuseFalling,
  risingSlopes,
  slopeBetween,
  splineBetween,
  statedSlopes,
} from "./control-points.ts";
import { alongSpline, backAlongSpline, type Knot, type Spline } from "./spline.ts";
import { type GradingStyle, offScale, ontoScale, type Scale, scaleOf } from "./style.ts";

export const RGB_CURVES = ["red", "green", "blue", "master"] as const;

/** A curve that is absent changes nothing. */
export interface RgbCurveGrade {
  readonly style: GradingStyle;
  readonly curves: { readonly [Name in (typeof RGB_CURVES)[number]]?: DrawnCurve | undefined };
  /** In the linear style, the curves are then drawn over light and not over stops. */
  readonly bypassesLog: boolean;
}

const rgbCurveOperation = defineOperation<{ readonly splines: Triple<readonly Spline[]>; readonly scale: Scale }>(
  "RGB curves",
  {
    forward: (rgb, { splines, scale }) =>
      triple((index) => offScale(splines[index].reduce(alongSpline, ontoScale(rgb[index], scale)), scale)),
    inverse: (rgb, { splines, scale }) =>
      triple((index) => offScale(splines[index].reduceRight(backAlongSpline, ontoScale(rgb[index], scale)), scale)),
    isIdentity: ({ splines }) => splines.every((each) => each.length === 0),
  },
);

/** Schumaker's rule: the parabolas meet halfway in an S, and otherwise where the curve runs along its chord. */
function meeting(from: Knot, to: Knot): number {
  const chord = chordSlope(from, to);
  const [before, after] = [from.slope - chord, to.slope - chord];
  return from.x + (to.x - from.x) * (before * after >= 0 ? 0.5 : after / (after - before));
}

/** Lessens the slopes on either side of each place where the spline would fall. */
function eased(stated: readonly Knot[]): Knot[] {
  const knots = [...stated];
  for (const [index, pair] of pairsOf(stated).entries()) {
    const [from, to] = [knots[index]!, knots[index + 1]!];
    const [middle, chord] = [slopeBetween(from, to, meeting(...pair)), chordSlope(from, to)];
    if (middle >= 0) continue;
    const wanted = Math.min(chord, (from.slope + to.slope) / 200);
    const factor = (2 * chord - wanted) / (2 * chord - middle);
    knots.splice(index, 2, { ...from, slope: from.slope * factor }, { ...to, slope: to.slope * factor });
  }
  return knots;
}

/** No spline, for a curve that changes nothing, or else one. */
function splinesOf(name: string, curve: DrawnCurve | undefined): Spline[] {
  if (!curve) return [];
  const [points, slopes] = [pointsOf(name, curve), statedSlopes(curve)];
  if (!slopes && points.every(({ x, y }) => x === y)) return [];
  refuseFalling(name, points);
  if (pairsOf(points).some(([from, to]) => from.x === to.x)) throw curveFault(name, "has two points at one x");
  return [splineBetween(eased(knotsOf(points, slopes ?? risingSlopes(points))), meeting)];
}

/** OpenColorIO's GradingRGBCurve: each channel's own curve, and then the master. */
export function rgbCurveOperations({ style, curves, bypassesLog }: RgbCurveGrade): Operations {
  const master = splinesOf("master", curves.master);
  const splines = triple((index) => [...splinesOf(RGB_CURVES[index], curves[RGB_CURVES[index]]), ...master]);
  return [rgbCurveOperation({ splines, scale: bypassesLog ? null : scaleOf(style) })];
}
