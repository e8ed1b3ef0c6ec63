// What a profile's scales mean for the 64 coefficients of a cell's cosine transform.

import type { Matrix, NoiseProfile, XY } from "bipack/sdk";
import { SIZE_PER_SIGMA } from "../filter/sigma.ts";
import { CELL } from "./loops.ts";

export type Scale = NoiseProfile["scales"][number];

export const COEFFICIENTS = CELL * CELL;
const REACH_IN_SIGMAS = 4;
const FREQUENCIES = 64;

/** Noise's power along one axis, at a frequency from 0 to 0.5 cycles a pixel. Its mean is the variance. */
export type Power = (frequency: number) => number;

/** That of white noise which is blurred by this size, and then given a variance of 1. */
function powerOfSize(size: number): Power {
  const sigma = size / SIZE_PER_SIGMA;
  const taps = Array.from({ length: Math.floor(sigma * REACH_IN_SIGMAS) }, (_, at) =>
    Math.exp(-0.5 * ((at + 1) / sigma) ** 2),
  );
  const squares = taps.reduce((sum, tap) => sum + 2 * tap * tap, 1);
  return (frequency) =>
    taps.reduce((sum, tap, at) => sum + 2 * tap * Math.cos(2 * Math.PI * frequency * (at + 1)), 1) ** 2 / squares;
}

/** How much of the power at a frequency falls in one coefficient. */
function gainOf(coefficient: number, frequency: number): number {
  let [real, imaginary] = [0, 0];
  for (let x = 0; x < CELL; x++) {
    const basis = Math.cos(((x + 0.5) * coefficient * Math.PI) / CELL);
    real += basis * Math.cos(2 * Math.PI * frequency * x);
    imaginary += basis * Math.sin(2 * Math.PI * frequency * x);
  }
  return ((real * real + imaginary * imaginary) * (coefficient === 0 ? 1 : 2)) / CELL;
}

/** By coefficient, its gain at each frequency. It is made on first use, so that start-up does not pay for it. */
let gains: number[][] | undefined;

function variancesAlong(power: Power): number[] {
  const frequencies = Array.from({ length: FREQUENCIES }, (_, step) => (step + 0.5) / (2 * FREQUENCIES));
  gains ??= Array.from({ length: CELL }, (_, at) => frequencies.map((frequency) => gainOf(at, frequency)));
  const powers = frequencies.map(power);
  return gains.map((row) => row.reduce((sum, gain, step) => sum + gain * powers[step]!, 0) / FREQUENCIES);
}

/** Each coefficient's variance, for noise of this size and a variance of 1. `seen` is what has been done to it since. */
export function variancesOfSize([across, up]: XY, seen = (power: Power): Power => power): number[] {
  const row = variancesAlong(seen(powerOfSize(across)));
  return variancesAlong(seen(powerOfSize(up))).flatMap((share) => row.map((variance) => share * variance));
}

/** Between the channels, by rows. */
export function covarianceOf({ share: [r, g, b], correlation }: Scale): Matrix {
  const [rg, rb, gb] = [r * g, r * b, g * b].map((product, at) => Math.sqrt(product) * correlation[at]!);
  return [r, rg!, rb!, rg!, g, gb!, rb!, gb!, b];
}

/** The variance in each coefficient of a mix of the channels, where each channel's deviation is 1. */
export function variancesOfMix(
  scales: readonly Scale[],
  mix: readonly number[],
  seen?: (power: Power) => Power,
): number[] {
  const variances = new Array<number>(COEFFICIENTS).fill(0);
  for (const scale of scales) {
    const strength = covarianceOf(scale).reduce(
      (sum, entry, at) => sum + entry * mix[at % 3]! * mix[Math.floor(at / 3)]!,
      0,
    );
    variancesOfSize(scale.size, seen).forEach((variance, at) => {
      variances[at]! += Math.max(0, strength) * variance;
    });
  }
  return variances;
}
