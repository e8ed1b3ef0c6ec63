// How strong noise is at each level of a channel, as a function and as tables for pixel functions.
import type { NoiseProfile, Table, Value } from "bipack/sdk";

export type Response = NoiseProfile["red"];

export const responsesOf = ({ red, green, blue }: NoiseProfile): readonly Response[] => [red, green, blue];

/** A photon count's noise grows as its square root, which is assumed where the levels are too close to show a trend. */
const USUAL_POWER = 0.5;
const WEIGHT_OF_USUAL = 0.02;
/** Noise falls no further at levels below this share of the darkest that was measured. */
const DARKEST_SHARE = 1 / 16;

/** The power of the level that best fits the deviations, from 0 to 1. */
function trendOf(response: Response): number {
  const logs = response.filter(({ level }) => level > 0).map((point) => [point.level, point.deviation].map(Math.log));
  const mean = (axis: number): number => logs.reduce((sum, point) => sum + point[axis]!, 0) / logs.length;
  const [meanX, meanY] = [mean(0), mean(1)];
  let [spread, together] = [WEIGHT_OF_USUAL, WEIGHT_OF_USUAL * USUAL_POWER];
  for (const [x, y] of logs) {
    spread += (x! - meanX) ** 2;
    together += (x! - meanX) * (y! - meanY);
  }
  return Math.min(1, Math.max(0, together / spread));
}

/** The deviation at any level: straight between the points, and by their trend beyond them. Without points it is 0. */
export function deviationOf(response: Response): (level: number) => number {
  const [first, last] = [response[0], response.at(-1)];
  if (!first || !last) return () => 0;
  const power = trendOf(response);
  const beyond = (end: Response[number], level: number): number =>
    end.level > 0 ? end.deviation * Math.max(DARKEST_SHARE, level / end.level) ** power : end.deviation;
  return (level) => {
    if (!(level > first.level)) return beyond(first, level);
    if (level >= last.level) return beyond(last, level);
    const next = response.findIndex((point) => point.level > level);
    const [low, high] = [response[next - 1]!, response[next]!];
    return low.deviation + ((high.deviation - low.deviation) * (level - low.level)) / (high.level - low.level);
  };
}

// A table's entries are evenly spaced near 0, and then by stops, up to a million.
const KNEE = 2 ** -12;
const ENTRIES_PER_STOP = 32;
const LAST_ENTRY = 32 * ENTRIES_PER_STOP;

/** The level of each entry of a table. */
export const LEVELS: readonly number[] = Array.from(
  { length: LAST_ENTRY + 1 },
  (_, entry) => KNEE * (2 ** (entry / ENTRIES_PER_STOP) - 1),
);

/** Where a level lies among a table's entries. One that is negative or NaN lies at the first. */
export function entryOf(level: Value): Value {
  const above0 = level.gt(0).select(level.min(LEVELS[LAST_ENTRY]!), 0);
  return above0
    .mul(1 / KNEE)
    .add(1)
    .log2()
    .mul(ENTRIES_PER_STOP);
}

export function lookUp(table: Table, entry: Value): Value {
  const below = table.at(entry);
  return below.add(table.at(entry.add(1)).sub(below).mul(entry.sub(entry.floor())));
}

export const deviationTable = (response: Response): Float32Array => Float32Array.from(LEVELS, deviationOf(response));
