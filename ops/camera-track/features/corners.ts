import type { XY } from "bipack/sdk";
import { CELL, loops } from "./loops.ts";
import type { Workspace } from "./workspace.ts";

/** A variance of slope below this is the rounding of a flat picture. */
const FLAT = 1e-8;
/** A corner must have this share of the strength of the picture's good ones. */
const LEAST_SHARE = 0.003;
/** The cells at the frame's edge in which a patch would not lie whole. */
const MARGIN = 3;

/** The cells that are stronger than their neighbours, the strongest first. */
function peaksOf(strengths: Float32Array, columns: number, rows: number): number[] {
  const peaks: number[] = [];
  for (let row = MARGIN; row < rows - MARGIN; row++) {
    for (let cell = row * columns + MARGIN; cell < (row + 1) * columns - MARGIN; cell++) {
      const own = strengths[cell]!;
      const isPeakAcross = own > FLAT && own > strengths[cell - 1]! && own >= strengths[cell + 1]!;
      if (isPeakAcross && own > strengths[cell - columns]! && own >= strengths[cell + columns]!) peaks.push(cell);
    }
  }
  peaks.sort((a, b) => strengths[b]! - strengths[a]!);
  const least = LEAST_SHARE * strengths[peaks[Math.min(20, peaks.length >> 2)] ?? 0]!;
  return peaks.filter((cell) => strengths[cell]! >= least);
}

/** Places in the newest frame that are good to follow, the best first. Each is `spacing` from the others and `taken`. */
export function* cornersOf(
  { width, height, levels, buffers }: Workspace,
  taken: readonly XY[],
  spacing: number,
): Generator<XY> {
  const [columns, rows] = [Math.floor(width / CELL), Math.floor(height / CELL)];
  const isTaken = new Uint8Array(columns * rows);
  const reach = spacing / CELL;
  function take([x, y]: XY): void {
    const [across, up] = [x / CELL - 0.5, y / CELL - 0.5];
    for (let row = Math.max(0, Math.ceil(up - reach)); row < Math.min(rows, up + reach); row++) {
      const half = Math.sqrt(Math.max(0, reach ** 2 - (row - up) ** 2));
      const [left, right] = [Math.max(0, Math.ceil(across - half)), Math.min(columns, Math.floor(across + half) + 1)];
      isTaken.fill(1, row * columns + left, row * columns + right);
    }
  }
  taken.forEach(take);

  loops().cornerStrengths(buffers.strengths.byteOffset, levels[0]!.now, width, height, buffers.spare.byteOffset);
  for (const cell of peaksOf(buffers.strengths, columns, rows)) {
    if (isTaken[cell]) continue;
    const place: XY = [((cell % columns) + 0.5) * CELL, (Math.floor(cell / columns) + 0.5) * CELL];
    take(place);
    yield place;
  }
}
