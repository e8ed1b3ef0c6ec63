import { planeOf } from "../denoise/tiles.ts";
import { allocate, CELL, loops, RGB } from "../loops.ts";
import { COEFFICIENTS } from "../spectrum.ts";
import { FLOATS, removeSlip } from "./slip.ts";

export interface Planes {
  readonly width: number;
  readonly height: number;
  readonly rgb: readonly Float32Array[];
}

/** A square of 8×8 pixels, which holds noise and perhaps detail. */
export interface Cell {
  /** By channel, its mean. */
  readonly levels: readonly number[];
  /** Its cosine transform, with four numbers for each coefficient: R, G, B and one that is unused. */
  readonly coefficients: Float32Array;
  /**
   * The energy of the cells around it. They have much the same detail but noise of their own, so to choose cells by
   * this does not favour those whose noise happens to be weak.
   */
  readonly surroundings: number;
}

/** A cell that varies by less than this share of its level holds rounding errors alone. */
const ROUNDING = 1e-6;
/** Two cells whose means differ by more than this many times their energy do not show the same thing. */
const MISMATCH = 30;
/** Nor do two whose difference has this many times the energy of the plainer. */
const UNLIKE = 1.4;

/** The coefficients that even shading leaves almost empty: all but the mean and the two slopes. */
export const UNSHADED = Array.from({ length: COEFFICIENTS }, (_, at) => at).filter((at) => at > 1 && at !== CELL);

/** The transforms of all the whole cells. */
function transformed({ width, height, rgb }: Planes): Float32Array {
  const count = width * CELL;
  const row = Math.floor(width / CELL) * FLOATS;
  const all = new Float32Array(row * Math.floor(height / CELL));
  const { planes, picture, blocks } = allocate({ planes: 4 * count, picture: 4 * count, blocks: row });
  for (let y = 0; y + CELL <= height; y += CELL) {
    for (const [index, plane] of rgb.entries())
      planeOf(planes, index).set(plane.subarray(y * width, y * width + count));
    loops().interleave(picture.byteOffset, planes.byteOffset, count);
    loops().transformCells(blocks.byteOffset, picture.byteOffset, width, CELL);
    all.set(blocks, (y / CELL) * row);
  }
  return all;
}

/** For each cell, the energy of these coefficients in all the channels. */
function sumsOf(blocks: Float32Array, used: readonly number[]): Float64Array {
  return new Float64Array(blocks.length / FLOATS).map((_, cell) => {
    let sum = 0;
    for (const coefficient of used) {
      const at = cell * FLOATS + 4 * coefficient;
      sum += blocks[at]! * blocks[at]! + blocks[at + 1]! * blocks[at + 1]! + blocks[at + 2]! * blocks[at + 2]!;
    }
    return sum;
  });
}

/** The mean of the cells around one. A cell beside a blank one may be partly blank itself, and gets infinity. */
function meanAround(energies: Float64Array, cell: number, columns: number): number {
  const [column, row] = [cell % columns, Math.floor(cell / columns)];
  let [sum, count] = [0, 0];
  for (let y = Math.max(0, row - 1); y <= Math.min(energies.length / columns - 1, row + 1); y++) {
    for (let x = Math.max(0, column - 1); x <= Math.min(columns - 1, column + 1); x++) {
      const energy = energies[y * columns + x]!;
      if ((x === column && y === row) || Number.isNaN(energy)) continue;
      sum += energy || Infinity;
      count++;
    }
  }
  return count > 0 ? sum / count : Infinity;
}

/**
 * A share of the cells of a picture or, with `other`, of its difference from that, scaled to the noise of one. Those
 * that are blank, repeated, mismatched or not finite are left out.
 */
export function cellsOf(own: Planes, share: number, other?: Planes): Cell[] {
  const columns = Math.floor(own.width / CELL);
  const first = transformed(own);
  const second = other ? transformed(other) : first;
  const blocks = other ? first.map((value, at) => (value - second[at]!) * Math.SQRT1_2) : first;
  const [energies, brightness] = [sumsOf(blocks, UNSHADED), sumsOf(first, [0])];
  const ofFrames = other && [first, second].map((each) => sumsOf(each, UNSHADED));
  const shifts = other && sumsOf(blocks, [0]);

  const cells: Cell[] = [];
  const sum = new Float32Array(FLOATS);
  for (let step = 0; step < energies.length * share; step++) {
    const cell = Math.floor(step / share);
    const [energy, start] = [energies[cell]!, cell * FLOATS];
    if (!(energy > brightness[cell]! * ROUNDING ** 2 && energy < Infinity)) continue;
    const around = meanAround(energies, cell, columns);
    const inFrames = ofFrames && Math.min(...ofFrames.map((each) => meanAround(each, cell, columns)));
    if (inFrames !== undefined && (around > UNLIKE * inFrames || shifts![cell]! > MISMATCH * energy)) continue;
    const coefficients = blocks.slice(start, start + FLOATS);
    if (other) {
      for (let at = 0; at < FLOATS; at++) sum[at] = first[start + at]! + second[start + at]!;
      removeSlip(coefficients, sum);
    }
    cells.push({
      levels: RGB.map((_, channel) => (first[start + channel]! + second[start + channel]!) / (2 * CELL)),
      coefficients,
      surroundings: around + (inFrames ?? 0),
    });
  }
  return cells;
}
