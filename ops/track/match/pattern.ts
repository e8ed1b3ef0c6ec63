import type { XY } from "bipack/sdk";
import { cutOut, type Pose, type Window } from "./window.ts";

export const UPRIGHT: Pose["shape"] = [1, 0, 0, 1];

/** What a track looks for. Its values have a mean of 0 and a variance of 1, and are NaN beyond the frame. */
export interface Pattern {
  readonly radius: number;
  readonly values: Float32Array;
  readonly slopeX: Float32Array;
  readonly slopeY: Float32Array;
  /** The picture around it, and its place there. */
  readonly source: Window;
  readonly at: XY;
}

export interface Likeness {
  /** From −1 to 1. It is 0 if either side is flat. */
  readonly correlation: number;
  /** Of the second side. */
  readonly mean: number;
  readonly deviation: number;
  /** The share of the values that both sides have. */
  readonly overlap: number;
}

/** A variation this small beside the mean is rounding, not detail. */
export const FLAT = 1e-5;

export function compare(first: Float32Array, second: Float32Array): Likeness {
  let [count, sumA, sumB, sumAA, sumBB, sumAB] = [0, 0, 0, 0, 0, 0];
  for (let at = 0; at < first.length; at++) {
    const a = first[at]!;
    const b = second[at]!;
    if (Number.isNaN(a + b)) continue;
    count++;
    sumA += a;
    sumB += b;
    sumAA += a * a;
    sumBB += b * b;
    sumAB += a * b;
  }
  const mean = sumB / count;
  const spread = Math.sqrt(sumBB / count - mean * mean);
  const deviation = spread > FLAT * Math.abs(mean) ? spread : 0;
  const correlation = (sumAB - sumA * mean) / (deviation * Math.sqrt(count * sumAA - sumA * sumA));
  return {
    correlation: Number.isFinite(correlation) ? correlation : 0,
    mean,
    deviation,
    overlap: count / first.length,
  };
}

/** Undefined where the picture is flat. */
export function patternAt(source: Window, at: XY, radius: number): Pattern | undefined {
  const shifted = (x: number, y: number): Float32Array =>
    cutOut(source, { at: [at[0] + x, at[1] + y], shape: UPRIGHT }, radius);
  const values = shifted(0, 0);
  const { mean, deviation } = compare(values, values);
  if (deviation === 0) return undefined;
  const slope = (x: number, y: number): Float32Array => {
    const behind = shifted(-x / 8, -y / 8);
    return shifted(x / 8, y / 8).map((ahead, index) => (4 * (ahead - behind[index]!)) / deviation);
  };
  const normal = values.map((value) => (value - mean) / deviation);
  return { radius, values: normal, slopeX: slope(1, 0), slopeY: slope(0, 1), source, at };
}

/**
 * How firmly a match is held in its weakest direction, beside its strongest: 0 along a straight edge, 1 on a dot.
 * It multiplies the slopes of two frames, so their grain, which would pass for detail in one, cancels.
 */
export function grip({ values, radius }: Pattern, found: Float32Array): number {
  const side = 2 * radius + 1;
  let [xx, xy, yy, count, sumX, sumY, foundX, foundY] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let row = 1; row < side - 1; row++) {
    for (let at = row * side + 1; at < (row + 1) * side - 1; at++) {
      const ax = values[at + 1]! - values[at - 1]!;
      const ay = values[at + side]! - values[at - side]!;
      const bx = found[at + 1]! - found[at - 1]!;
      const by = found[at + side]! - found[at - side]!;
      if (Number.isNaN(ax + ay + bx + by)) continue;
      xx += ax * bx;
      xy += (ax * by + ay * bx) / 2;
      yy += ay * by;
      count++;
      sumX += ax;
      sumY += ay;
      foundX += bx;
      foundY += by;
    }
  }
  const strongest = (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
  // A slope that is the same everywhere holds nothing: sliding along it looks like a change of brightness.
  xx -= (sumX * foundX) / count;
  xy -= (sumX * foundY + sumY * foundX) / (2 * count);
  yy -= (sumY * foundY) / count;
  return strongest > 0 ? ((xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy)) / strongest : 0;
}
