// The curve that each control of a tone grade stands for. An amount of 1 changes nothing.

import { type Parabola, pointOn, type Spline, splineOfSlopes } from "./spline.ts";

export interface ToneCurve {
  readonly spline: Spline;
  /** The curve is its spline's inverse. That makes the amounts 1 + a and 1 − a opposites. */
  readonly isReversed: boolean;
  /** From its knot up, this takes the spline's place. It is never reversed. */
  readonly tail: Parabola | null;
}

export type Span = readonly [low: number, high: number];

const curveOf = (spline: Spline, isReversed = false): ToneCurve => ({ spline, isReversed, tail: null });

const clamped = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

/** The slope at the far end of a zone, which falls as the amount leaves 1 on either side. */
const outerSlope = (amount: number): number => 1 - Math.abs(amount - 1);

/** Steeper below the centre and flatter above it, or the other way about. The two ends of `range` stay. */
export function midtoneCurve(amount: number, statedCentre: number, statedWidth: number, [low, high]: Span): ToneCurve {
  const width = Math.min(statedWidth, 0.95 * (high - low));
  const centre = clamped(statedCentre, low + 0.51 * width, high - 0.51 * width);
  const places = [low, ...[-2, -1, 1, 2].map((quarters) => centre + (quarters * width) / 4), high];
  const push = 0.9 * (amount - 1);
  // The longer flank leans less, so that it gives back just what the shorter one takes.
  const [below, above] = [places[2]! - low, high - places[3]!];
  const flank = 0.4 * push * Math.min(below, above);
  return curveOf(splineOfSlopes(places, [1, 1 + flank / below, 1 + push, 1 - push, 1 - flank / above, 1]));
}

/** Both ends of the span stay where they are. */
const bow = ([low, high]: Span, lowSlope: number, highSlope: number): Spline =>
  splineOfSlopes([low, (low + high) / 2, high], [lowSlope, 2 - (lowSlope + highSlope) / 2, highSlope]);

export const highlightCurve = (amount: number, span: Span): ToneCurve =>
  curveOf(bow(span, 1, outerSlope(amount)), amount < 1);

export const shadowCurve = (amount: number, span: Span): ToneCurve =>
  curveOf(bow(span, outerSlope(amount), 1), amount > 1);

/** Where a curve with no tail takes a span. */
export const spanThrough = ({ spline, isReversed }: ToneCurve, [low, high]: Span): Span => [
  pointOn(spline, low, isReversed),
  pointOn(spline, high, isReversed),
];

/** The width that a spline needs for its inverse to cover the span, as its slope goes from 1 to `slope`. */
const reversedWidth = ([low, high]: Span, slope: number): number => (2 * (high - low)) / (1 + slope);

export function whiteCurve(amount: number, span: Span): ToneCurve {
  const [[low, high], slope] = [span, outerSlope(amount)];
  if (amount < 1) return curveOf(splineOfSlopes(span, [1, slope]));
  const top = low + reversedWidth(span, slope);
  // Above the span the curve goes on bending, as it does over the last hundredth of it.
  const bend = (1 / slope - 1 / (0.01 + 0.99 * slope)) / (0.02 * (high - low));
  const tail = { x: high, y: top, slope: 1 / slope, bend };
  return { spline: splineOfSlopes([low, top], [1, slope]), isReversed: true, tail };
}

export function blackCurve(amount: number, span: Span): ToneCurve {
  const [[low, high], slope] = [span, outerSlope(amount)];
  const bottom = amount < 1 ? high - reversedWidth(span, slope) : low;
  return curveOf(splineOfSlopes([bottom, high], [slope, 1], 1), amount < 1);
}

/** An S: straight through the pivot, and then turning on each side to meet that end of `range`. */
export function contrastCurve(amount: number, pivot: number, [low, high]: Span): ToneCurve {
  const slope = amount > 1 ? 1 / (1.8125 - 0.8125 * amount) : 0.28125 + 0.71875 * amount;
  // The turn's places are shares of the way from the pivot to an end.
  const start = 1 / (4 * slope);
  const end = Math.max(2 / (slope + 1) - start, start + 0.3 * (1 - start));
  const middle = (start + end) / 2;
  const outer = (1 - slope * middle) / (1 - middle);
  const toward = (limit: number, share: number): number => pivot + share * (limit - pivot);
  const places = [toward(low, end), toward(low, start), pivot, toward(high, start), toward(high, end)];
  return curveOf(splineOfSlopes(places, [outer, slope, slope, slope, outer], 2));
}
