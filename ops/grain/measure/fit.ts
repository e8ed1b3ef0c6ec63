// Fits a profile to cells.
import type { NoiseProfile } from "bipack/sdk";
import { CELL, RGB } from "../loops.ts";
import { deviationOf, type Response } from "../response.ts";
import { COEFFICIENTS, variancesOfMix } from "../spectrum.ts";
import { meanOf, medianOf, plainBins, type Reading, responseOf, rounded } from "./bins.ts";
import { type Cell, UNSHADED } from "./cells.ts";
import type { Samples } from "./samples.ts";
import { fitScales, type Spectrum, WHITE } from "./scales.ts";

const ALL_BUT_THE_MEAN = Array.from({ length: COEFFICIENTS - 1 }, (_, at) => at + 1);
/** In a single frame, shading looks like noise of any larger size. */
const LARGEST_IN_ONE_FRAME = 3.4;
/** Detail lies mostly in the coefficients whose two frequencies add up to no more than this. */
const LOW = 3;
/** A bin with this many times the texture of the smoother ones is not trusted where it finds more noise than they do. */
const TEXTURED = 1.3;
/** The coefficients that shading fills. Noise gives them this many times their median energy about once in 200 cells. */
const SHADING = [1, 2, CELL, CELL + 1, 2 * CELL];
const SHADED = 4;

interface CellReading extends Reading {
  readonly cell: Cell;
  /** The energy of its low coefficients. */
  readonly low: number;
}

type Bins = CellReading[][];

function readingOf(cell: Cell, channel: number, used: readonly number[]): CellReading {
  let [energy, low] = [0, 0];
  for (const at of used) {
    const square = cell.coefficients[4 * at + channel]! ** 2;
    energy += square;
    if ((at % CELL) + Math.floor(at / CELL) <= LOW) low += square;
  }
  const variance = energy / used.length;
  return { cell, level: cell.levels[channel]!, variance, detail: cell.surroundings, low };
}

/** Some levels are found only in texture, which can add to the noise that is measured, but never take from it. */
function sortOut(bins: Bins): { smooth: Bins; trusted: Bins } {
  const textures = bins.map((bin) => meanOf(bin.map(({ low, variance }) => low / variance)));
  const usual = textures.toSorted((a, b) => a - b)[Math.floor(bins.length / 4)]!;
  const smooth = bins.filter((_, at) => !(textures[at]! > TEXTURED * usual));
  const expected = deviationOf(responseOf(smooth));
  const isLow = (bin: CellReading[]): boolean =>
    responseOf([bin]).every(({ level, deviation }) => deviation < expected(level));
  return { smooth, trusted: bins.filter((bin) => smooth.includes(bin) || isLow(bin)) };
}

/** Without those whose shading is far too strong for noise, as where a shadow has moved. */
function evenlyShaded(cells: readonly Cell[], responses: readonly Response[]): Cell[] {
  const deviations = responses.map(deviationOf);
  const shadings = cells.map(({ levels, coefficients }) => {
    const gains = deviations.map((deviation, channel) => 1 / (deviation(levels[channel]!) || Infinity));
    const inGrey = (at: number): number =>
      gains.reduce((sum, gain, channel) => sum + gain * coefficients[4 * at + channel]!, 0);
    return SHADING.reduce((sum, at) => sum + inGrey(at) ** 2, 0);
  });
  const limit = SHADED * medianOf(shadings);
  return cells.filter((_, at) => shadings[at]! <= limit);
}

/** Of cells whose channels have each been divided by their deviation. */
function spectrumOf(
  cells: readonly Cell[],
  responses: readonly Response[],
  used: readonly number[],
): Spectrum["variancesOf"] {
  const deviations = responses.map(deviationOf);
  const covariances = new Float64Array(9 * COEFFICIENTS);
  for (const { levels, coefficients } of cells) {
    const gains = deviations.map((deviation, channel) => 1 / (deviation(levels[channel]!) || Infinity));
    for (let entry = 0; entry < 9; entry++) {
      const [a, b] = [entry % 3, Math.floor(entry / 3)];
      const gain = (gains[a]! * gains[b]!) / cells.length;
      for (const at of used)
        covariances[9 * at + entry]! += gain * coefficients[4 * at + a]! * coefficients[4 * at + b]!;
    }
  }
  const along = (mix: readonly number[], at: number): number =>
    covariances
      .subarray(9 * at, 9 * at + 9)
      .reduce((sum, entry, index) => sum + entry * mix[index % 3]! * mix[Math.floor(index / 3)]!, 0);
  return (mix) => used.map((at) => Math.max(0, along(mix, at)));
}

export function fitProfile({ cells, areDifferences }: Samples): NoiseProfile {
  const used = areDifferences ? ALL_BUT_THE_MEAN : UNSHADED;
  const bins = RGB.map((_, channel) => plainBins(cells.map((cell) => readingOf(cell, channel, used)))).map((all) =>
    areDifferences ? { smooth: all, trusted: all } : sortOut(all),
  );
  const responses = bins.map(({ trusted }) => responseOf(trusted));

  // The scales come from the cells that are plain in the most channels.
  const plain = bins.map(({ smooth }) => new Set(smooth.flat().map(({ cell }) => cell)));
  const votes = cells.map((cell) => plain.filter((each) => each.has(cell)).length);
  const most = votes.reduce((a, b) => Math.max(a, b), 1);
  const plainest = evenlyShaded(
    cells.filter((_, at) => votes[at] === most),
    responses,
  );
  const largest = areDifferences ? Infinity : LARGEST_IN_ONE_FRAME;
  const scales =
    plainest.length > 0 ? fitScales({ used, largest, variancesOf: spectrumOf(plainest, responses, used) }) : [WHITE];

  // Wide noise has part of its variance in the coefficients that were left out.
  const [red, green, blue] = responses.map((response, channel) => {
    const variances = variancesOfMix(
      scales,
      RGB.map((_, at) => Number(at === channel)),
    );
    const gain = 1 / Math.sqrt(meanOf(used.map((at) => variances[at]!)));
    return response.map(({ level, deviation }) => ({ level, deviation: rounded(deviation * gain) }));
  }) as [Response, Response, Response];
  return { red, green, blue, scales };
}
