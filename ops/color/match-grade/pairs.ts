// A grade keeps values in their order. So of two sets of pixels that show the same things, the medians correspond, as do
// all other quantiles, even if no two pixels are in line.
import type { Match } from "./blocks.ts";
import type { Samples } from "./samples.ts";

/** A value of the input, and what it should become. */
export type Pair = readonly [from: number, to: number];

const [IN_A_BLOCK, IN_A_PICTURE] = [5, 200];

function sortedNumbers(values: Float32Array): Float32Array {
  // NaN sorts last.
  const sorted = values.toSorted();
  return sorted.subarray(0, sorted.findLastIndex((value) => !Number.isNaN(value)) + 1);
}

function quantilePairs(from: Float32Array, to: Float32Array, count: number): Pair[] {
  const [a, b] = [from, to].map(sortedNumbers);
  const quantile = (sorted: Float32Array, index: number): number =>
    sorted[Math.floor(((index + 0.5) / count) * sorted.length)]!;
  return a!.length > 0 && b!.length > 0
    ? Array.from({ length: count }, (_, at) => [quantile(a!, at), quantile(b!, at)])
    : [];
}

/** One channel's pairs from the whole pictures. */
export const pairsOfPictures = (from: Samples, to: Samples, channel: number): Pair[] =>
  quantilePairs(from.colours[channel]!, to.colours[channel]!, IN_A_PICTURE);

/** One channel's pairs from the blocks that match. */
export function pairsOfBlocks(from: Samples, to: Samples, matches: readonly Match[], channel: number): Pair[] {
  const [a, b] = [from.colours[channel]!, to.colours[channel]!];
  return matches.flatMap(({ at: [x, y], move, side }) => {
    const shift = move[1] * from.width + move[0];
    const [before, after] = [new Float32Array(side * side), new Float32Array(side * side)];
    let count = 0;
    for (let index = 0; index < side * side; index++) {
      const place = (y + Math.floor(index / side)) * from.width + x + (index % side);
      before[count] = a[place]!;
      after[count] = b[place + shift]!;
      if (!Number.isNaN(before[count]! + after[count]!)) count++;
    }
    return count < (side * side) / 2
      ? []
      : quantilePairs(before.subarray(0, count), after.subarray(0, count), IN_A_BLOCK);
  });
}
