import { type Lifted, OpError, type Value } from "bipack/sdk";
import { type Triple, triple } from "../gamut.ts";
import { within } from "../operations/channels.ts";
import { defineOperation, type Operations } from "../operations/operation.ts";
import { alongParabola, alongSpline, backAlongParabola, backAlongSpline } from "./spline.ts";
import { type GradingStyle, offScale, ontoScale, type Scale, scaleOf, type Wheel } from "./style.ts";
import {
  blackCurve,
  contrastCurve,
  highlightCurve,
  midtoneCurve,
  type Span,
  shadowCurve,
  spanThrough,
  type ToneCurve,
  whiteCurve,
} from "./tone-curves.ts";

/** Each zone, and what files call the two numbers that place it. */
export const TONE_ZONES = {
  blacks: ["start", "width"],
  shadows: ["start", "pivot"],
  midtones: ["center", "width"],
  highlights: ["start", "pivot"],
  whites: ["start", "width"],
} as const;

export type ZoneName = keyof typeof TONE_ZONES;

export interface Zone extends Wheel {
  /** In the order of `TONE_ZONES`. */
  readonly place: readonly [number, number];
}

/** What is absent changes nothing. */
export interface ToneGrade {
  readonly style: GradingStyle;
  readonly zones: { readonly [Name in ZoneName]?: Zone | undefined };
  readonly sContrast: number | undefined;
}

interface Tone {
  /** Each channel's curves, in the order in which they apply. */
  readonly curves: Triple<readonly ToneCurve[]>;
  readonly scale: Scale;
}

function along(value: Value, { spline, isReversed, tail }: Lifted<ToneCurve>): Value {
  const result = (isReversed ? backAlongSpline : alongSpline)(value, spline);
  return tail ? value.lt(tail.x).select(result, alongParabola(value, tail)) : result;
}

function backAlong(value: Value, { spline, isReversed, tail }: Lifted<ToneCurve>): Value {
  const result = (isReversed ? alongSpline : backAlongSpline)(value, spline);
  return tail ? value.lt(tail.y).select(result, backAlongParabola(value, tail)) : result;
}

/** Raised whites grow fast, so results are held where a half float still has them. */
const LARGEST_HALF = 65504;

const toneOperation = defineOperation<Tone>("tone grade", {
  forward: (rgb, { curves, scale }) =>
    triple((index) => offScale(curves[index].reduce(along, ontoScale(rgb[index], scale)), scale).min(LARGEST_HALF)),
  inverse: (rgb, { curves, scale }) =>
    triple((index) =>
      offScale(curves[index].reduceRight(backAlong, ontoScale(rgb[index], scale)), scale).min(LARGEST_HALF),
    ),
  isIdentity: ({ curves }) => curves.every((each) => each.length === 0),
});

const NARROWEST = 0.01;

function checkZone(name: ZoneName, { rgb, master, place: [start, extent] }: Zone): void {
  const hasPivot = TONE_ZONES[name][1] === "pivot";
  for (const amounts of [rgb, master]) within(name, amounts, hasPivot ? 0.2 : 0.1, hasPivot ? 1.8 : 1.9);
  if (!hasPivot) within(`width of the ${name}`, extent, NARROWEST);
  else if (name === "shadows" ? start <= extent : start >= extent) {
    const side = name === "shadows" ? "above" : "below";
    throw new OpError(`the ${name} must start ${side} their pivot, ${extent}, and not at ${start}`);
  }
}

/** A zone's curves for one channel: its own, and then the master's. */
const curvesOf = (
  zone: Zone | undefined,
  index: 0 | 1 | 2,
  curve: (amount: number, place: Span) => ToneCurve,
): ToneCurve[] =>
  zone
    ? [zone.rgb[index], zone.master].filter((amount) => amount !== 1).map((amount) => curve(amount, zone.place))
    : [];

/** OpenColorIO's GradingTone. */
export function toneOperations({ style, zones, sContrast = 1 }: ToneGrade): Operations {
  for (const [name, zone] of Object.entries(zones)) if (zone) checkZone(name as ZoneName, zone);
  within("S-contrast", sContrast, 0.01, 1.99);
  const { blacks, shadows, midtones, highlights, whites } = zones;
  const isLinear = style === "linear";
  const shadow = (amount: number, [start, pivot]: Span): ToneCurve => shadowCurve(amount, [pivot, start]);
  // Whites and blacks are placed on the values that come in, so they follow the master of the zone before them.
  const whiteSpan = (span: Span): Span =>
    highlights ? spanThrough(highlightCurve(highlights.master, highlights.place), span) : span;
  const blackSpan = (span: Span): Span => (shadows ? spanThrough(shadow(shadows.master, shadows.place), span) : span);
  const curves = triple((index) => [
    ...curvesOf(midtones, index, (amount, [centre, width]) =>
      midtoneCurve(amount, centre, width, isLinear ? [-5.5, 7.5] : [0, 1]),
    ),
    ...curvesOf(highlights, index, highlightCurve),
    ...curvesOf(whites, index, (amount, [start, width]) => whiteCurve(amount, whiteSpan([start, start + width]))),
    ...curvesOf(shadows, index, shadow),
    ...curvesOf(blacks, index, (amount, [start, width]) => blackCurve(amount, blackSpan([start - width, start]))),
    ...(sContrast === 1 ? [] : [contrastCurve(sContrast, isLinear ? 0 : 0.4, isLinear ? [-5.5, 6.5] : [0, 1])]),
  ]);
  return [toneOperation({ curves, scale: scaleOf(style) })];
}
