import { type Lifted, Value } from "bipack/sdk";
import { RGB_TO_HSY } from "../fixed-functions/hsy.ts";
import { defineOperation, type Operation, type Operations, type Rgb, typeOf } from "../operations/operation.ts";
import type { DrawnCurve } from "./control-points.ts";
import { type CurveKind, hueSplineOf } from "./hue-splines.ts";
import { alongSpline, backAlongSpline, type Knot, type Spline } from "./spline.ts";
import { type GradingStyle, offScale, ontoScale, type Scale, scaleOf } from "./style.ts";

/** Each is named for what it reads and then what it changes. `hue_fx` is added to the hue, after all the others. */
export const HUE_CURVES = {
  hue_hue: { neutral: "same", isCyclic: true },
  hue_sat: { neutral: 1, isCyclic: true },
  hue_lum: { neutral: 1, isCyclic: true },
  lum_sat: { neutral: 1, isCyclic: false },
  sat_sat: { neutral: "same", isCyclic: false },
  lum_lum: { neutral: "same", isCyclic: false },
  sat_lum: { neutral: 1, isCyclic: false },
  hue_fx: { neutral: 0, isCyclic: true },
} as const satisfies Record<string, CurveKind>;

export type HueCurveName = keyof typeof HUE_CURVES;

/** A curve that is absent changes nothing. */
export interface HueCurveGrade {
  readonly style: GradingStyle;
  readonly curves: { readonly [Name in HueCurveName]?: DrawnCurve | undefined };
  /** The three channels are then hue, saturation and luma already. */
  readonly bypassesHsy: boolean;
}

interface HueCurves {
  /** The spline of `hue_fx` gives the new hue, and not what is added to the old. */
  readonly splines: { readonly [Name in HueCurveName]?: Spline };
  /** Only the linear style has one. */
  readonly scale: Scale;
  readonly toHsy: Operation | null;
}

type Curve = Lifted<Spline> | undefined;

const wrapped = (hue: Value): Value => hue.sub(hue.floor());
const mapped = (value: Value, curve: Curve): Value => (curve ? alongSpline(value, curve) : value);
const unmapped = (value: Value, curve: Curve): Value => (curve ? backAlongSpline(value, curve) : value);
const positive = (value: Value): Value => Value.of(0).max(value);
const gainAt = (value: Value, curve: Curve): Value => (curve ? positive(alongSpline(value, curve)) : Value.of(1));

/** Turns the hue by whole turns into what the curve gives, and then goes back along it. */
function unmappedHue(hue: Value, curve: Curve): Value {
  if (!curve) return hue;
  const [below, above] = [curve.parabolas[0]!.y.sub(hue), hue.sub(curve.end.y)];
  return backAlongSpline(hue.add(positive(below).ceil()).sub(positive(above).ceil()), curve);
}

/** The two gains on luma. The hue's fades out toward grey, whose hue is mostly noise. */
const lumaGains = (hue: Value, saturation: Value, { splines }: Lifted<HueCurves>): [Value, Value] => [
  gainAt(hue, splines.hue_lum).sub(1).mul(saturation.min(1)).add(1),
  gainAt(saturation, splines.sat_lum),
];

/** Log and video codes are not multiplied by the gains, but move by a tenth of what the gains add. */
const lumaShift = ([ofHue, ofSaturation]: [Value, Value]): Value => ofHue.add(ofSaturation).sub(2).mul(0.1);

function graded([hue, saturation, luma]: Rgb, grade: Lifted<HueCurves>): Rgb {
  const { splines, scale } = grade;
  const level = ontoScale(luma, scale);
  const saturationGain = gainAt(level, splines.lum_sat).mul(gainAt(hue, splines.hue_sat));
  const newSaturation = positive(mapped(saturation, splines.sat_sat)).mul(saturationGain);
  const [curved, gains] = [offScale(mapped(level, splines.lum_lum), scale), lumaGains(hue, newSaturation, grade)];
  const newLuma = scale ? curved.mul(gains[0]).mul(gains[1]) : curved.add(lumaShift(gains));
  return [mapped(wrapped(mapped(hue, splines.hue_hue)), splines.hue_fx), newSaturation, newLuma];
}

/** A gain below this is undone as if it were this. */
const LEAST_GAIN = 0.01;

function ungraded([newHue, given, newLuma]: Rgb, grade: Lifted<HueCurves>): Rgb {
  const { splines, scale } = grade;
  const hue = wrapped(unmappedHue(unmappedHue(newHue, splines.hue_fx), splines.hue_hue));
  const newSaturation = positive(given);
  const gains = lumaGains(hue, newSaturation, grade);
  const curved = scale ? newLuma.div(gains[0].mul(gains[1]).max(LEAST_GAIN)) : newLuma.sub(lumaShift(gains));
  const level = unmapped(ontoScale(curved, scale), splines.lum_lum);
  const saturationGain = gainAt(level, splines.lum_sat).mul(gainAt(hue, splines.hue_sat));
  const saturation = positive(unmapped(newSaturation.div(saturationGain.max(LEAST_GAIN)), splines.sat_sat));
  return [hue, saturation, offScale(level, scale)];
}

// The change to HSY is part of this operation, since it must not cancel against that of a neighbouring grade.
const inHsy =
  (change: typeof graded): typeof graded =>
  (rgb, grade) => {
    const { toHsy } = grade;
    if (!toHsy) return change(rgb, grade);
    return typeOf(toHsy).inverse(change(typeOf(toHsy).forward(rgb, toHsy.params), grade), toHsy.params);
  };

const hueCurveOperation = defineOperation<HueCurves>("hue curves", {
  forward: inHsy(graded),
  inverse: inHsy(ungraded),
  isIdentity: ({ splines }) => Object.keys(splines).length === 0,
});

function plusInput({ parabolas, end }: Spline): Spline {
  const sheared = <Each extends Knot>(knot: Each): Each => ({ ...knot, y: knot.y + knot.x, slope: knot.slope + 1 });
  return { parabolas: parabolas.map(sheared), end: sheared(end) };
}

/** OpenColorIO's GradingHueCurve. */
export function hueCurveOperations({ style, curves, bypassesHsy }: HueCurveGrade): Operations {
  const splines = Object.entries(curves).flatMap(([name, curve]) => {
    const spline = curve && hueSplineOf(name, curve, HUE_CURVES[name as HueCurveName]);
    return spline ? [[name, name === "hue_fx" ? plusInput(spline) : spline] as const] : [];
  });
  const toHsy = bypassesHsy ? null : RGB_TO_HSY[style];
  return [hueCurveOperation({ splines: Object.fromEntries(splines), scale: scaleOf(style), toHsy })];
}
