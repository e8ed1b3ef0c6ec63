import type { Lifted } from "bipack/sdk";
import { type Triple, triple } from "./gamut.ts";
import { weigh } from "./map-colours.ts";
import { defineOperation, type Operation, type Rgb } from "./operations/operation.ts";

/** The gain is the luminance to the power of `exponent`. */
export interface LuminanceGain {
  readonly weights: Triple;
  readonly exponent: number;
  /** Below this luminance the gain is held, so that black has one. */
  readonly darkest: number;
  /** A luminance below 0 has the gain of its size. */
  readonly isMirrored: boolean;
}

/** Raises the luminance to a power, and keeps the ratios of R, G and B. */
export function withLuminanceGain(rgb: Rgb, params: LuminanceGain | Lifted<LuminanceGain>): Rgb {
  const luminance = weigh(rgb, params.weights);
  const gain = (params.isMirrored ? luminance.abs() : luminance).max(params.darkest).pow(params.exponent);
  return triple((index) => rgb[index].mul(gain));
}

/** Makes up for the light around a screen, which changes the contrast that is seen. */
export const surroundOperation = defineOperation<readonly [LuminanceGain, LuminanceGain], LuminanceGain, LuminanceGain>(
  "surround",
  {
    forward: withLuminanceGain,
    inverse: withLuminanceGain,
    prepareForward: ([forward]) => forward,
    prepareInverse: ([, inverse]) => inverse,
  },
);

export const rec2100Gain = (gamma: number, darkest: number): LuminanceGain => ({
  weights: [0.2627, 0.678, 0.0593],
  exponent: gamma - 1,
  darkest,
  isMirrored: true,
});

export const rec2100Surround = (gamma: number): Operation =>
  surroundOperation([rec2100Gain(gamma, 1e-4), rec2100Gain(1 / gamma, 1e-4 ** gamma)]);
