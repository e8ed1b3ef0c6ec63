// Numbers that vary with the hue, as straight lines between samples that are about a degree apart.

import type { Lifted, Value } from "bipack/sdk";

/** The line from sample n to the next is `starts[n]` + `slopes[n]` × (hue − n). */
export interface HueTable {
  readonly starts: Float32Array;
  readonly slopes: Float32Array;
}

/** `hues` rise from 0, and the last sample is joined to the first at 360. */
export function hueTable(hues: readonly number[], values: readonly number[]): HueTable {
  const slopes = hues.map((hue, n) => ((values[n + 1] ?? values[0]!) - values[n]!) / ((hues[n + 1] ?? 360) - hue));
  return {
    starts: Float32Array.from(hues.map((hue, n) => values[n]! + slopes[n]! * (n - hue))),
    slopes: Float32Array.from(slopes),
  };
}

/** `sample` is the number of the last sample at or before the hue. */
export const atHue = ({ starts, slopes }: Lifted<HueTable>, degrees: Value, sample: Value): Value =>
  starts.at(sample).add(slopes.at(sample).mul(degrees.sub(sample)));

/**
 * Finds a hue's sample without a search. The circle is cut into cells that are too narrow to hold two samples. A cell's
 * entry is the sample before it, plus the share of the cell that lies past the next one.
 */
export interface HueIndex {
  readonly cellsPerDegree: number;
  readonly cells: Float32Array;
}

/** Two samples that are closer than such a cell are as good as one. */
const MOST_CELLS_PER_DEGREE = 64;

export function hueIndex(hues: readonly number[]): HueIndex {
  const narrowest = Math.min(...hues.map((hue, n) => (hues[n + 1] ?? 360) - hue));
  const cellsPerDegree = Math.min(MOST_CELLS_PER_DEGREE, Math.ceil(1 / narrowest));
  const cells = new Float32Array(360 * cellsPerDegree + 1);
  const placeOf = (sample: number): number => (hues[sample] ?? Infinity) * cellsPerDegree;
  for (let cell = 0, sample = 0; cell < cells.length; cell++) {
    while (placeOf(sample + 1) <= cell) sample++;
    cells[cell] = sample + Math.max(0, cell + 1 - placeOf(sample + 1));
  }
  return { cellsPerDegree, cells };
}

export function sampleBefore(degrees: Value, { cellsPerDegree, cells }: Lifted<HueIndex>): Value {
  const place = degrees.mul(cellsPerDegree);
  return cells.at(place).add(place.sub(place.floor())).floor().min(359);
}
