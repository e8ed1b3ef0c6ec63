// Lays out, in the loops' memory, the pyramids on which one hole's patches are chosen.
import { type Box, boxes, type InputTile } from "bipack/sdk";
import { allocate, asIntegers, loops } from "./loops.ts";

/** Each is a `Level` of `simd/level.ts`, by its byte offset. The first is at full size. */
export type Pyramid = readonly number[];

export interface Workspace {
  /** The part of the picture that the pyramids cover. */
  readonly window: Box;
  readonly pyramids: readonly Pyramid[];
  /** An offset for each pixel of the window, all 0 at first. */
  readonly offsets: Int32Array;
  /** Room for four planes of the window, or for anything that was asked for. */
  readonly spare: Float32Array;
}

/** The channels of a guide: the roots of three colours, and 1 where they are known. */
export const GUIDE = ["R", "G", "B", "A"];

const LEVELS = 9;
const FIELDS = 16;
/** The bytes that each of a level's buffers takes for a pixel, in the order of its fields. */
const BYTES = [4, 1, 1, 4, 4, 4, 4];
const SLACK = 64;

function shapeOf(hole: Box, window: Box, level: number): { width: number; height: number; within: Box } {
  const reduced = ([x, y, r, t]: Box): Box =>
    boxes.enclose([x / 2 ** level, y / 2 ** level, r / 2 ** level, t / 2 ** level]);
  const [, , width, height] = reduced(boxes.move(window, -window[0], -window[1]));
  return { width, height, within: reduced(boxes.move(hole, -window[0], -window[1])) };
}

export function workspaceFor(hole: Box, window: Box, pyramidCount: number, spareFloats: number = 0): Workspace {
  const shapes = Array.from({ length: LEVELS }, (_, level) => shapeOf(hole, window, level));
  const sizesOf = ({ width, height }: { width: number; height: number }): number[] =>
    BYTES.map((bytes) => Math.ceil((bytes * width * height) / 16) * 16 + SLACK);
  const bytes = shapes.flatMap(sizesOf).reduce((sum, size) => sum + size, 0);
  const { records, buffers, offsets, spare } = allocate({
    records: pyramidCount * LEVELS * FIELDS,
    buffers: (pyramidCount * bytes) / 4,
    offsets: boxes.area(window),
    spare: Math.max(4 * boxes.area(window), spareFloats),
  });

  let free = buffers.byteOffset;
  const take = (size: number): number => {
    free += size;
    return free - size;
  };
  const pyramids = Array.from({ length: pyramidCount }, (_, pyramid) =>
    shapes.map((shape, level) => {
      const start = (pyramid * LEVELS + level) * FIELDS;
      asIntegers(records).set([shape.width, shape.height, ...shape.within, ...sizesOf(shape).map(take)], start);
      return records.byteOffset + 4 * start;
    }),
  );
  return { window, pyramids, offsets: asIntegers(offsets).fill(0), spare };
}

/** Fills a pyramid's first level from a box of a guide, which must be the size of the window. */
export function load({ spare }: Workspace, [first]: Pyramid, guide: InputTile, box: Box): void {
  const planes = GUIDE.map((channel, index) => {
    const plane = spare.subarray(index * boxes.area(box));
    guide.read(channel, plane, box);
    return plane.byteOffset;
  });
  loops().loadPlanes(first!, planes[0]!, planes[1]!, planes[2]!, planes[3]!);
}

/** Makes the levels from the second to `last` out of the first. */
export function shrinkTo(pyramid: Pyramid, last: number): void {
  for (let level = 1; level <= last; level++) loops().shrink(pyramid[level]!, pyramid[level - 1]!);
}
