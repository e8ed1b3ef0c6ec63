// Tells from its pixels how a plate's chroma was stored. Whatever filter doubled it, the differences between neighbours
// are then larger at even places than at odd ones, or smaller. Luma, and chroma that was stored whole, show no such beat.
import { type Box, defineValueStage, wasmLoops } from "bipack/sdk";
import bytes from "./simd/index.wasm";

export const SAMPLINGS = ["4:4:4", "4:2:2", "4:2:0"] as const;
export type Sampling = (typeof SAMPLINGS)[number];

/** The channels of a plate in video's form: luma, and blue and red less luma. */
export const CODED = ["luma", "cb", "cr"] as const;

const ORDERS = 4;
const LANES = 4;
/** How much stronger chroma's beat must be than luma's. Doubling gives 3 or more, and whole chroma about 1. */
const CLEAR_BEAT = 1.5;
/** A mean square below this is rounding. */
const FLAT = 1e-8;

const { loops, allocate } = wasmLoops<{
  addDifferences(sums: number, values: number, count: number, step: number): void;
}>(bytes);

/** The sum of one order's squares, along one axis, at the places of one parity. */
const slot = (isChroma: number, axis: number, order: number, parity: number): number =>
  ((isChroma * 2 + axis) * ORDERS + order) * 2 + parity;

const withNeighbours = ([x, y, r, t]: Box): Box => [x, y, r + ORDERS, t + ORDERS];

/** Its box must leave `ORDERS` pixels of the plate above it and to its right. Its param is that box's area. */
export const samplingStage = defineValueStage<number, Sampling, Float64Array>({
  needs: ({ region }) => ({ in: { box: withNeighbours(region.box) } }),
  strip({ inputs: { in: tile } }) {
    const totals = new Float64Array(slot(2, 0, 0, 0));
    const { values, sums } = allocate({ values: tile.width * tile.height, sums: ORDERS * LANES });
    const count = LANES * Math.floor((tile.width - ORDERS) / LANES);
    for (const channel of CODED) {
      tile.read(channel, values);
      for (let row = 0; row < tile.height - ORDERS; row++) {
        for (const [axis, step] of [1, tile.width].entries()) {
          loops().addDifferences(sums.fill(0).byteOffset, values.byteOffset + 4 * row * tile.width, count, step);
          for (let at = 0; at < sums.length; at++) {
            const parity = (axis === 0 ? tile.box[0] + at : tile.box[1] + row) & 1;
            totals[slot(Number(channel !== "luma"), axis, Math.floor(at / LANES), parity)]! += sums[at]!;
          }
        }
      }
    }
    return totals;
  },
  compute({ params: area, strips }) {
    const total = (at: number): number => strips.reduce((sum, strip) => sum + strip[at]!, FLAT * area);
    const beat = (isChroma: number, axis: number, order: number): number =>
      Math.abs(Math.log(total(slot(isChroma, axis, order, 0)) / total(slot(isChroma, axis, order, 1))));
    const isHalved = (axis: number): boolean =>
      [0, 1, 2, 3].some((order) => beat(1, axis, order) - beat(0, axis, order) > Math.log(CLEAR_BEAT));
    if (isHalved(1)) return "4:2:0";
    return isHalved(0) ? "4:2:2" : "4:4:4";
  },
});

/** The box that `samplingStage` may be given, for a plate that has this one. */
export const measurable = ([x, y, r, t]: Box): Box => [x, y, Math.max(x, r - ORDERS), Math.max(y, t - ORDERS)];
