// The curves that files state as a gamma or a table, which often stand for a standard one.

import { type Curve, gammaCurve, LINEAR_CURVE, type PowerCurve, SRGB_CURVE } from "./curve.ts";

export function lightAt(curve: PowerCurve, code: number): number {
  if (code < curve.knee) return curve.slope * code + curve.toeLift;
  return Math.max(0, curve.scale * code + curve.offset) ** curve.gamma + curve.lift;
}

/** Less than one 8-bit step of sRGB at its darkest. */
const CURVE_TOLERANCE = 2e-4;

/** Files give sRGB and linear only roughly. A picture must read the same with such a curve as without. */
export function standardCurveLike(samples: readonly number[]): Curve | undefined {
  const follows = (curve: PowerCurve): boolean =>
    samples.every((light, index) => Math.abs(light - lightAt(curve, index / (samples.length - 1))) < CURVE_TOLERANCE);
  if (follows(gammaCurve(1))) return LINEAR_CURVE;
  return follows(SRGB_CURVE) ? SRGB_CURVE : undefined;
}

/** From the light at evenly spaced codes. */
export const sampledCurve = (samples: readonly number[]): Curve =>
  standardCurveLike(samples) ?? { kind: "sampled", table: Float32Array.from(samples), last: samples.length - 1 };

/** A gamma of 2.2 is taken as sRGB, which is what most programs mean by it. */
export function curveOfGamma(gamma: number): Curve {
  if (Math.abs(gamma - 2.2) < 0.01) return SRGB_CURVE;
  return gamma === 1 ? LINEAR_CURVE : gammaCurve(gamma);
}

/** Adobe RGB's "2.2" is not quite that. */
export const ADOBE_CURVE = gammaCurve(563 / 256);
