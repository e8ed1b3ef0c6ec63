// Turns measurements of many cells into a channel's response.
import type { Response } from "../response.ts";

export interface Reading {
  readonly level: number;
  /** The noise's, if the cell holds nothing else. */
  readonly variance: number;
  /** The more, the likelier that it does hold something else. */
  readonly detail: number;
}

/** A bin holds at least this many readings, and levels that span at least this ratio. */
const LEAST_IN_BIN = 24;
const LEAST_RATIO = 2 ** (1 / 3);
const MOST_BINS = 200;
/** A bin's plainest readings are this share of it, but at least that many. */
const PLAINEST_SHARE = 0.1;
const LEAST_PLAINEST = 12;
/** Others count too if they have no more detail than those by this share of it, or of the noise. */
const AS_PLAIN = 0.15;
/** A variance that is this many times the median, or as much less, is not noise's. */
const OUTLYING = 2.5;
/** A point of a response rests on this many readings, if they can be found within this ratio of levels. */
const STEADY = 60;
const WIDEST_RATIO = 1.9;

export const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export const medianOf = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;

function plainestOf<T extends Reading>(bin: T[]): T[] {
  bin.sort((a, b) => a.detail - b.detail || 0);
  const count = Math.min(bin.length, Math.max(LEAST_PLAINEST, Math.round(bin.length * PLAINEST_SHARE)));
  const { detail: usual, variance: noise } = bin[count >> 1]!;
  const limit = usual + AS_PLAIN * Math.max(usual, noise);
  const plain = bin.filter(({ detail }, at) => at < count || detail <= limit);
  const median = medianOf(plain.map(({ variance }) => variance));
  return plain.filter(({ variance }) => variance < median * OUTLYING && variance > median / OUTLYING);
}

/** The readings that show noise alone, in bins of rising level. */
export function plainBins<T extends Reading>(readings: readonly T[]): T[][] {
  const sorted = readings.filter(
    ({ level, variance }) => variance > 1e-30 && variance < 1e30 && Math.abs(level) < 1e30,
  );
  sorted.sort((a, b) => a.level - b.level);
  const bins: T[][] = [];
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    // Near black, levels that differ by less than the noise are as one.
    end = start + LEAST_IN_BIN;
    const { level } = sorted[start]!;
    const variance = Math.min(...sorted.slice(start, end).map((reading) => reading.variance));
    const top = level + Math.max(level * (LEAST_RATIO - 1), Math.sqrt(variance) / 4);
    while (end < sorted.length && sorted[end]!.level <= top) end++;
    if (sorted.length - end < LEAST_IN_BIN || bins.length === MOST_BINS) end = sorted.length;
    bins.push(plainestOf(sorted.slice(start, end)));
  }
  return bins;
}

/** No measurement is good for more digits, and a comp is the shorter. */
export const rounded = (value: number): number => Number(value.toPrecision(4));

/** Joins neighbouring bins that have too few readings for a steady figure. */
function joinSparse(bins: readonly (readonly Reading[])[]): Reading[][] {
  const joined: Reading[][] = [];
  for (const bin of bins) {
    const last = joined.at(-1);
    if (last && last.length < STEADY && bin[0]!.level < last[0]!.level * WIDEST_RATIO) last.push(...bin);
    else joined.push([...bin]);
  }
  return joined;
}

export function responseOf(bins: readonly (readonly Reading[])[]): Response {
  const points = joinSparse(bins).map((bin) => ({
    level: rounded(meanOf(bin.map(({ level }) => level))),
    deviation: rounded(Math.sqrt(meanOf(bin.map(({ variance }) => variance)))),
  }));
  return points.filter(({ level }, at) => at === 0 || level > points[at - 1]!.level);
}
