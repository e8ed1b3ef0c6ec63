// Looks over the grain that was taken out of one frame: how strong it is at each level, and where it is pure.
import { type Box, boxes, defineValueStage, type XY } from "bipack/sdk";
import { allocate, CELL, loops, RGB } from "../loops.ts";
import { plainBins, type Reading, responseOf } from "../measure/bins.ts";
import { deviationOf, type Response } from "../response.ts";

/** Grain is borrowed in squares of this many cells, and so of this many pixels. */
const SPAN = 4;
export const SQUARE = SPAN * CELL;
/** What `sumCells` gives for a cell: its level, its grain's variance and its detail. */
const SUMS = 3;
/** The responses rest on no more cells than this. */
const MOST_READINGS = 8000;
/** The plainest squares lend their grain: this share of them, but at least that many. */
const LENDING_SHARE = 0.25;
const LEAST_LENDERS = 8;
/** A square whose grain has this many times the usual variance, or as much less, holds something else. */
const UNUSUAL = 1.5;

export interface Survey {
  readonly responses: readonly Response[];
  /** The bottom left corners of the squares whose grain may be borrowed. */
  readonly lenders: readonly XY[];
}

/** The whole cells of `area` whose bottom rows lie in `strip`. */
function cellsIn(strip: Box, [x, y, r, t]: Box): Box {
  const whole = (length: number): number => CELL * Math.floor(length / CELL);
  const above = (row: number): number => y + Math.min(whole(t - y), whole(row - y + CELL - 1));
  return [x, above(strip[1]), x + whole(r - x), above(strip[3])];
}

function lendersOf(readings: readonly Reading[][], responses: readonly Response[], area: Box): XY[] {
  const [columns, rows] = [Math.floor(boxes.width(area) / CELL), Math.floor(boxes.height(area) / CELL)];
  const relative = responses.flatMap((response, channel) => {
    const deviation = deviationOf(response);
    const inVariances = ({ level, variance, detail }: Reading): XY => [
      variance / deviation(level) ** 2,
      detail / deviation(level) ** 2,
    ];
    return response.length > 0 ? [readings[channel]!.map(inVariances)] : [];
  });
  const squares: { corner: XY; isUsual: boolean; detail: number }[] = [];
  for (let row = 0; row + SPAN <= rows; row += SPAN / 2) {
    for (let column = 0; column + SPAN <= columns; column += SPAN / 2) {
      let [detail, isUsual] = [0, true];
      for (const cells of relative) {
        let variance = 0;
        for (let at = 0; at < SPAN ** 2; at++) {
          const cell = cells[(row + Math.floor(at / SPAN)) * columns + column + (at % SPAN)]!;
          variance += cell[0] / SPAN ** 2;
          detail += cell[1];
          // A part that is clipped or blank has no grain to lend.
          isUsual &&= cell[0] > 0.1;
        }
        isUsual &&= variance < UNUSUAL && variance > 1 / UNUSUAL;
      }
      if (Number.isFinite(detail))
        squares.push({ corner: [area[0] + column * CELL, area[1] + row * CELL], isUsual, detail });
    }
  }
  const usual = squares.filter(({ isUsual }) => isUsual);
  const plainestFirst = (usual.length > 0 ? usual : squares).sort((a, b) => a.detail - b.detail);
  return plainestFirst
    .slice(0, Math.max(LEAST_LENDERS, plainestFirst.length * LENDING_SHARE))
    .map(({ corner }) => corner);
}

/** Of the plate, as `in`, and of `denoised`. Its params are the area that is looked over. */
export const surveyStage = defineValueStage<Box, Survey, Float32Array[]>({
  needs({ params: area, region }) {
    const need = { box: cellsIn(region.box, area) };
    return { in: need, denoised: need };
  },
  strip({ params: area, region, inputs }) {
    const box = cellsIn(region.box, area);
    const count = boxes.area(box);
    const { plate, denoised, sums } = allocate({ plate: count, denoised: count, sums: (SUMS * count) / CELL ** 2 });
    return RGB.map((channel) => {
      if (count === 0) return new Float32Array();
      inputs.in.read(channel, plate);
      inputs.denoised!.read(channel, denoised);
      loops().sumCells(sums.byteOffset, plate.byteOffset, denoised.byteOffset, boxes.width(box), boxes.height(box));
      return sums.slice();
    });
  },
  compute({ params: area, strips }) {
    const readings = RGB.map((_, channel) => {
      const cells: Reading[] = [];
      for (const sums of strips.map((strip) => strip[channel]!).reverse()) {
        for (let at = 0; at < sums.length; at += SUMS)
          cells.push({ level: sums[at]!, variance: sums[at + 1]!, detail: sums[at + 2]! });
      }
      return cells;
    });
    const step = Math.ceil(readings[0]!.length / MOST_READINGS);
    const responses = readings.map((cells) => responseOf(plainBins(cells.filter((_, at) => at % step === 0))));
    return { responses, lenders: lendersOf(readings, responses, area) };
  },
});
