// Collects cells of the footage that may show its noise.
import { boxes, type ImageInfo, type InputImage, type InputTile, type PixelFunction, type ScanPlan } from "bipack/sdk";
import { findMotion, LEAST_SIDE } from "../block-motion.ts";
import { CELL, RGB } from "../loops.ts";
import { type Cell, cellsOf, type Planes } from "./cells.ts";

/** More frames than this, or more cells of each, add time and little else. */
const MOST_FRAMES = 4;
const MOST_CELLS = 6000;
/** Strips are this high, which leaves room for things to move up and down. */
const ROWS = 256;
/** A strip gives differences if this share of its cells match the other frame. At a cut, few do. */
const MATCHING_SHARE = 0.5;
/** If this share of all the cells are differences, only those are used. */
const LEAST_SHARE = 0.25;
/** A cell takes the vector of the one this many away, whose window does not overlap it. */
const APART = 2;

export interface Sampling {
  readonly hasNeighbour: boolean;
  /** The share of the cells that is kept. */
  readonly share: number;
}

export interface Samples {
  readonly cells: readonly Cell[];
  /** They are of differences between aligned frames, in which texture cancels, and not of single frames. */
  readonly areDifferences: boolean;
}

/** A few of the frames, spread evenly. The last would be paired with the one before it, and so is never needed. */
export function framesToSample(numbers: readonly number[]): number[] {
  const step = Math.max(0, numbers.length - 2) / (MOST_FRAMES - 1);
  return [...new Set(Array.from({ length: MOST_FRAMES }, (_, place) => numbers[Math.round(place * step)]!))];
}

/** The frame that this one is compared with, unless the footage has no other. */
export const neighbourOf = (frame: number, range: ImageInfo["range"] | undefined): number[] =>
  [frame + 1, frame - 1].filter((time) => !range || (time >= range[0] && time <= range[1])).slice(0, 1);

/** Puts two frames side by side, each with an A to match by. The root keeps highlights from outweighing all else. */
const sideBySide: PixelFunction<undefined, "in" | "own" | "other"> = ({ own, other }) =>
  Object.fromEntries(
    Object.entries({ own, other }).flatMap(([layer, { r, g, b }]) => {
      const values = { R: r, G: g, B: b, A: r.add(g).add(b).max(0).sqrt() };
      return Object.entries(values).map(([part, value]) => [`${layer}.${part}`, value]);
    }),
  );

export function planSampling(own: InputImage, frame: number): ScanPlan<Sampling> {
  const box = boxes.intersect(own.box, boxes.ofFormat(own.format));
  const [beside] = neighbourOf(frame, own.range);
  const image = own.map(sideBySide, undefined, { inputs: { own, other: own.at(beside ?? frame) }, box });
  const channels = ["own", "other"].flatMap((layer) => [...RGB, "A"].map((part) => `${layer}.${part}`));
  const share = Math.min(1, (MOST_CELLS * CELL ** 2) / boxes.area(box));
  return { image, box, channels, rows: ROWS, job: { hasNeighbour: beside !== undefined, share } };
}

/**
 * The other frame, with each cell moved to where it lies in this one. Whole pixels keep the noise as it is. A cell's
 * own best match would be the place whose noise is most like its own, which would hide some of the noise.
 */
function alignedOther(tile: InputTile): Planes {
  const { width, height } = tile;
  const field = findMotion(
    width,
    height,
    (plane) => tile.read("own.A", plane),
    (plane) => tile.read("other.A", plane),
  );
  const [columns, rows] = [Math.floor(width / CELL), Math.floor(height / CELL)];
  const rgb = RGB.map((part) => {
    const [source, plane] = [tile.plane(`other.${part}`), new Float32Array(width * height).fill(Number.NaN)];
    for (let cell = 0; cell < columns * rows; cell++) {
      const [column, row] = [cell % columns, Math.floor(cell / columns)];
      const vector = 2 * (row * columns + Math.min(columns - 1, column < APART ? column + APART : column - APART));
      const [x, y] = [column * CELL + Math.round(field[vector]!), row * CELL + Math.round(field[vector + 1]!)];
      if (x < 0 || y < 0 || x + CELL > width || y + CELL > height) continue;
      for (let line = 0; line < CELL; line++) {
        const [to, from] = [(row * CELL + line) * width + column * CELL, (y + line) * width + x];
        for (let at = 0; at < CELL; at++) plane[to + at] = source[from + at]!;
      }
    }
    return plane;
  });
  return { width, height, rgb };
}

export function sampleStrip(tile: InputTile, { hasNeighbour, share }: Sampling): Samples {
  const { width, height } = tile;
  const own = { width, height, rgb: RGB.map((part) => tile.plane(`own.${part}`)) };
  const singles = cellsOf(own, share);
  const differences =
    hasNeighbour && Math.min(width, height) >= LEAST_SIDE ? cellsOf(own, share, alignedOther(tile)) : [];
  const areDifferences = differences.length > MATCHING_SHARE * singles.length;
  return { cells: areDifferences ? differences : singles, areDifferences };
}

export function gatherSamples(strips: readonly Samples[]): Samples {
  const all = strips.flatMap(({ cells }) => cells);
  const differences = strips.flatMap(({ cells, areDifferences }) => (areDifferences ? cells : []));
  const areDifferences = differences.length > LEAST_SHARE * all.length;
  return { cells: areDifferences ? differences : all, areDifferences };
}
