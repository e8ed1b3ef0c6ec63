import { type Box, boxes, type Matrix, matrices } from "bipack/sdk";
import { stack } from "../../shared/planes.ts";
import { CELL, type Cells, MOST_CELLS, PATCH, RESULT, WIDE } from "./cells.ts";
import { allocate, loops, type Plane } from "./loops.ts";

/** The longest side of a stamp that is searched for, and the farthest that it is sought, in its own pixels. */
export const LARGEST_STAMP = 192;
export const FARTHEST_SEARCH = 128;
const SMALLEST_LEVEL = 8;

const AREA = (LARGEST_STAMP + 2 * FARTHEST_SEARCH) ** 2;
const WORK = {
  matrix: 9,
  origins: 2 * MOST_CELLS,
  ours: PATCH * MOST_CELLS,
  theirs: WIDE ** 2 * MOST_CELLS,
  wide: WIDE ** 2 * MOST_CELLS,
  taps: 2 * WIDE ** 2,
  results: RESULT.length * MOST_CELLS,
  look: LARGEST_STAMP ** 2,
  stamp: LARGEST_STAMP ** 2,
  area: AREA,
  gains: AREA,
  scores: AREA,
};

/** One frame's brightness, at every halving of its size. It lies in the loops' memory until the next is made. */
export class Picture {
  readonly box: Box;
  readonly work: Readonly<Record<keyof typeof WORK | "levels" | "masks" | "row", Float32Array>>;
  private readonly levels: readonly Plane[];
  private inWide: Float32Array | undefined;

  /** `strips` run from the top down. NaN marks what is not to be looked at. */
  constructor(width: number, height: number, strips: readonly Float32Array[]) {
    // Each level has room after it for the loops to overrun.
    const pyramid = Math.ceil((width * height * 4) / 3) + 1024;
    this.box = [0, 0, width, height];
    this.work = allocate({ ...WORK, row: width + 2, levels: pyramid, masks: pyramid });
    stack(strips, this.work.levels.subarray(0, width * height));
    this.levels = this.halved(this.work.levels);
  }

  /** Forgets all that lies outside a mask of the picture's size. */
  keepInside(mask: Float32Array): void {
    this.work.masks.set(mask);
    for (const [at, level] of this.halved(this.work.masks).entries()) loops().keepNear(this.levels[at]![0], ...level);
  }

  /** Samples a box of a grid whose places `toPicture` maps, about `step` of the picture's pixels apart. */
  resample(target: Float32Array, box: Box, toPicture: Matrix, step: number): void {
    const source = this.sourceFor(toPicture, step);
    loops().resample(target.byteOffset, box[0], box[1], boxes.width(box), boxes.height(box), ...source);
  }

  /** Samples the patches of cells of such a grid. They last until the next call. */
  cut(origins: Float32Array, toPicture: Matrix, step: number, margin = 0): Float32Array {
    const { work } = this;
    const count = origins.length / 2;
    work.origins.set(origins);
    loops().cutCells(
      work.theirs.byteOffset,
      work.origins.byteOffset,
      count,
      margin,
      ...this.sourceFor(toPicture, step),
    );
    return work.theirs.subarray(0, count * (CELL + 2 + 2 * margin) ** 2);
  }

  /** The patches of some cells, blurred by the taps that `tapsOf` gives. */
  blurred({ patches, widePatches }: Cells, taps: readonly number[]): Float32Array {
    const { work } = this;
    if (this.inWide !== widePatches) work.wide.set(widePatches);
    this.inWide = widePatches;
    work.ours.set(patches);
    work.taps.set(taps);
    const count = patches.length / PATCH;
    loops().blurCells(work.ours.byteOffset, work.wide.byteOffset, count, WIDE, work.taps.byteOffset, taps.length / 2);
    return work.ours.slice(0, patches.length);
  }

  /** Compares patches with those that were last cut. */
  compare(patches: Float32Array): Float32Array {
    const { ours, theirs, results } = this.work;
    const count = patches.length / PATCH;
    ours.set(patches);
    loops().compareCells(results.byteOffset, ours.byteOffset, theirs.byteOffset, count);
    return results.slice(0, count * RESULT.length);
  }

  private sourceFor(toPicture: Matrix, step: number): [...Plane, matrix: number] {
    const level = Math.min(Math.max(Math.round(Math.log2(step)) || 0, 0), this.levels.length - 1);
    this.work.matrix.set(matrices.chain(toPicture, matrices.scale(2 ** -level, 2 ** -level)));
    return [...this.levels[level]!, this.work.matrix.byteOffset];
  }

  private halved(pyramid: Float32Array): Plane[] {
    const levels: Plane[] = [[pyramid.byteOffset, this.box[2], this.box[3]]];
    for (;;) {
      const [start, width, height] = levels.at(-1)!;
      if (Math.min(width, height) < 2 * SMALLEST_LEVEL) return levels;
      const next = start + (width * height + 32) * Float32Array.BYTES_PER_ELEMENT;
      loops().halve(next, start, width, height, this.work.row.byteOffset);
      levels.push([next, width >> 1, height >> 1]);
    }
  }
}
