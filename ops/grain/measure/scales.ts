// Finds the few sizes of blurred white noise that together have a measured spectrum.
import type { XY } from "bipack/sdk";
import { type Scale, variancesOfSize } from "../spectrum.ts";
import { rounded } from "./bins.ts";

export const WHITE: Scale = { size: [0, 0], share: [1, 1, 1], correlation: [0, 0, 0] };

const SIZES = [0, 1.2, 1.7, 2.4, 3.4, 4.8, 6.8];
/** Of grain's width to its height. An unsqueezed anamorphic plate has grain that is twice as wide. */
const STRETCHES = [1, 2, 0.5, 1.4, 0.7];
const ROUNDS = 100;
/** Variances below this, where their mean is 1, are not fitted closely. */
const FLOOR = 0.05;
/** A scale or a stretch must lower the misfit by this much to be kept. A misfit is half a squared relative error. */
const WORTHWHILE = 0.001;

export interface Spectrum {
  /** The coefficients that show noise, and the largest size that they can tell from shading. */
  readonly used: readonly number[];
  readonly largest: number;
  /** The variance in each of those coefficients of a mix of R, G and B. */
  variancesOf(mix: readonly number[]): number[];
}

interface Part {
  readonly size: XY;
  readonly variances: readonly number[];
}

/** How much of each part makes these variances likeliest, by multiplicative updates, which leave none below 0. */
function weigh(parts: readonly Part[], measured: readonly number[]): { weights: number[]; misfit: number } {
  const weights = parts.map(() => 1 / parts.length);
  const model = new Float64Array(measured.length);
  for (let round = 0; round < ROUNDS; round++) {
    model.fill(FLOOR);
    for (let part = 0; part < parts.length; part++) {
      const { variances } = parts[part]!;
      for (let at = 0; at < model.length; at++) model[at]! += weights[part]! * variances[at]!;
    }
    for (let part = 0; part < parts.length; part++) {
      const { variances } = parts[part]!;
      let found = 0;
      let expected = 0;
      for (let at = 0; at < model.length; at++) {
        const say = variances[at]! / model[at]!;
        found += (say * (measured[at]! + FLOOR)) / model[at]!;
        expected += say;
      }
      weights[part]! *= found / expected;
    }
  }
  const ratios = measured.map((variance, at) => (variance + FLOOR) / model[at]!);
  return { weights, misfit: ratios.reduce((sum, ratio) => sum + ratio - Math.log(ratio) - 1, 0) / ratios.length };
}

const mixOf = (a: number, b = -1, sign = 1): number[] => [0, 1, 2].map((at) => (at === a ? 1 : at === b ? sign : 0));

function chooseParts({ used, largest, variancesOf }: Spectrum): Part[] {
  const channels = [0, 1, 2].map((channel) => variancesOf(mixOf(channel)));
  const judged = (parts: Part[]): { parts: Part[]; misfit: number } => ({
    parts,
    misfit: channels.reduce((sum, measured) => sum + weigh(parts, measured).misfit / channels.length, 0),
  });
  const stretched = (stretch: number): Part[] =>
    SIZES.filter((each) => each <= largest).map((each) => {
      const size: XY = [rounded(each * Math.sqrt(stretch)), rounded(each / Math.sqrt(stretch))];
      const all = variancesOfSize(size);
      return { size, variances: used.map((at) => all[at]!) };
    });
  let fit = STRETCHES.map(stretched)
    .map(judged)
    .reduce((best, next) => (next.misfit < best.misfit - WORTHWHILE ? next : best));
  while (fit.parts.length > 1) {
    const { parts } = fit;
    const fewer = parts.map((dropped) => judged(parts.filter((part) => part !== dropped)));
    const best = fewer.reduce((a, b) => (b.misfit < a.misfit ? b : a));
    if (!(best.misfit < fit.misfit + WORTHWHILE)) break;
    fit = best;
  }
  return fit.parts;
}

/** For noise whose variance is near 1 in each channel. */
export function fitScales(spectrum: Spectrum): Scale[] {
  const parts = chooseParts(spectrum);
  const weightsOf = (mix: number[]): number[] => weigh(parts, spectrum.variancesOf(mix)).weights;
  const shares = [0, 1, 2].map((channel) => {
    const weights = weightsOf(mixOf(channel));
    const total = weights.reduce((sum, weight) => sum + weight);
    return weights.map((weight) => (total > 0 ? weight / total : 1 / parts.length));
  });
  // The more alike two channels are, the more noise their sum has, and the less their difference.
  const correlations = (
    [
      [0, 1],
      [0, 2],
      [1, 2],
    ] as const
  ).map(([a, b]) => {
    const [sums, differences] = [weightsOf(mixOf(a, b)), weightsOf(mixOf(a, b, -1))];
    return parts.map((_, at) => {
      const [first, second] = [shares[a]![at]!, shares[b]![at]!];
      const covariance = (((first + second) / 2) * (sums[at]! - differences[at]!)) / (sums[at]! + differences[at]!);
      return Math.max(-1, Math.min(1, covariance / Math.sqrt(first * second) || 0));
    });
  });
  const three = (rows: number[][], at: number): Scale["share"] => {
    const part = (row: number): number => Number(rows[row]![at]!.toFixed(4)) + 0;
    return [part(0), part(1), part(2)];
  };
  return parts.map(({ size }, at) => ({ size, share: three(shares, at), correlation: three(correlations, at) }));
}
