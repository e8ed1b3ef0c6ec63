import { defineStage, type InputTile, type Stage } from "bipack/sdk";
import { avalanche } from "./ids.ts";
import type { Rank } from "./layers.ts";

// These are stages, and not per-pixel functions, because a zoomed-out viewer runs those on averaged pixels, and an
// average of ids means nothing.

interface Ranks {
  readonly ranks: readonly Rank[];
}

const needs: Stage<Ranks>["needs"] = ({ params, output }) => ({
  in: { box: output.box, channels: params.ranks.flat() },
});

function has(sorted: Uint32Array, id: number): boolean {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < id) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === id;
}

/** Adds coverage × weight at each pixel. Neighbours mostly share an id, so the weight is asked for once in each run. */
function addRank(sum: Float32Array, ids: Int32Array, coverage: Float32Array, weightOf: (id: number) => number): void {
  let last = 0;
  let weight = 0;
  for (let at = 0; at < sum.length; at++) {
    const id = ids[at]!;
    if (id !== last) {
      last = id;
      weight = id === 0 ? 0 : weightOf(id >>> 0);
    }
    if (weight !== 0) sum[at]! += weight * coverage[at]!;
  }
}

function* planesOf(tile: InputTile, ranks: readonly Rank[]): Generator<[ids: Int32Array, coverage: Float32Array]> {
  const [ids, coverage] = [new Float32Array(tile.width * tile.height), new Float32Array(tile.width * tile.height)];
  for (const rank of ranks) {
    tile.read(rank[0], ids);
    tile.read(rank[1], coverage);
    yield [new Int32Array(ids.buffer), coverage];
  }
}

/** `ids` are in rising order. */
export const matteStage = defineStage<Ranks & { readonly ids: Uint32Array }>({
  needs,
  compute({ params, inputs, output }): void {
    const sum = output.plane("A");
    const weightOf = (id: number): number => Number(has(params.ids, id));
    for (const planes of planesOf(inputs.in, params.ranks)) addRank(sum, ...planes, weightOf);
  },
});

const DARKEST = 0.02;
const BRIGHTEST = 0.4;

/** Each object's colour comes from its id, and is dim enough for the chosen ones to stand out. */
export const coloursStage = defineStage<Ranks>({
  needs,
  compute({ params, inputs, output }): void {
    for (const planes of planesOf(inputs.in, params.ranks)) {
      for (const channel of output.channels) {
        const shift = 8 * "RGB".indexOf(channel);
        const level = (id: number): number => ((avalanche(id) >>> shift) & 255) / 255;
        addRank(output.plane(channel), ...planes, (id) => DARKEST + (BRIGHTEST - DARKEST) * level(id) ** 2);
      }
    }
  },
});
