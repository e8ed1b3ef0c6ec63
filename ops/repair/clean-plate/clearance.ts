import { type Box, boxes } from "bipack/sdk";

/** How much of a cell is clear of the matte, from `COVERED` to `CLEAR`. Those two are kept for cells that are wholly so. */
export const [COVERED, CLEAR] = [0, 7];
export const OUT_OF_VIEW = -1;

const LEVEL_BITS = 3;
/** A ragged matte is stored more coarsely, so that no frame takes over 16 KB. */
const MOST_RUNS = 4096;

function levelOf(share: number): number {
  if (share > 0.999) return CLEAR;
  return share < 0.001 ? COVERED : 1 + Math.floor(share * (CLEAR - 1));
}

/** Each run holds the index at which it ends, and its level. Undefined if there are too many. */
function runsOf(shares: Float32Array): Uint32Array | undefined {
  const runs: number[] = [];
  for (let at = 0; at < shares.length && runs.length <= MOST_RUNS; ) {
    const level = levelOf(shares[at]!);
    while (at < shares.length && levelOf(shares[at]!) === level) at++;
    runs.push((at << LEVEL_BITS) | level);
  }
  return runs.length <= MOST_RUNS ? Uint32Array.from(runs) : undefined;
}

function halved(shares: Float32Array, width: number): Float32Array {
  const [height, halfWidth] = [shares.length / width, Math.ceil(width / 2)];
  const at = (x: number, y: number): number => shares[Math.min(y, height - 1) * width + Math.min(x, width - 1)]!;
  return new Float32Array(halfWidth * Math.ceil(height / 2)).map((_, index) => {
    const [x, y] = [2 * (index % halfWidth), 2 * Math.floor(index / halfWidth)];
    return (at(x, y) + at(x + 1, y) + at(x, y + 1) + at(x + 1, y + 1)) / 4;
  });
}

/** Where one frame shows the background, on a coarse grid. It is small enough to keep for every frame of a shot. */
export class Clearance {
  private readonly runs: Uint32Array;
  private readonly origin: readonly [number, number];

  private readonly width: number;

  /** `shares` has the clear share of each of `cells`, which are `cellSize` pixels across and cover `area`. */
  constructor(
    shares: Float32Array,
    cells: Box,
    private readonly cellSize: number,
    private readonly area: Box,
  ) {
    this.origin = [cells[0] * cellSize, cells[1] * cellSize];
    this.width = boxes.width(cells);
    let [coarse, runs] = [shares, runsOf(shares)];
    while (!runs) {
      coarse = halved(coarse, this.width);
      [this.width, this.cellSize, runs] = [Math.ceil(this.width / 2), 2 * this.cellSize, runsOf(coarse)];
    }
    this.runs = runs;
  }

  /** The level at a place in the frame's pixels, or `OUT_OF_VIEW`. */
  at(x: number, y: number): number {
    const { runs, origin, cellSize, area } = this;
    if (!(x >= area[0] && y >= area[1] && x < area[2] && y < area[3])) return OUT_OF_VIEW;
    const index = Math.floor((y - origin[1]) / cellSize) * this.width + Math.floor((x - origin[0]) / cellSize);
    let [low, high] = [0, runs.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (runs[middle]! >> LEVEL_BITS <= index) low = middle + 1;
      else high = middle;
    }
    return runs[low]! & CLEAR;
  }
}
