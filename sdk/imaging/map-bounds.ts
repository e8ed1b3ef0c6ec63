import { type Box, boxes } from "../box.ts";
import type { Edges } from "../image.ts";
import type { InputTile, Need } from "../stage.ts";
import { defineValueStage } from "../value-stage.ts";
import { splitIntoBlocks } from "./blocks.ts";
import { WIDEST, widthFor } from "./footprint.ts";
import { type Filter, KERNELS } from "./kernels.ts";
import { allocate, loops } from "./loops.ts";

/** How an image is sampled at a map's positions. */
export interface Sampling {
  readonly filter: Filter;
  readonly edges: Edges;
  /** The source's box. */
  readonly extent: Box;
}

/** Covers the rounding of a filter's ends to pixels. */
export const SLACK = 2;
/** Covers the sampling's own rounding, which is in 32 bits. */
const ROUNDING = 1;
const BLOCK_PIXELS = 65_536;
const LARGEST_FLOAT = 2 ** 128 - 2 ** 104;

/** The filter widens by how fast positions change, so each pixel needs its neighbours' too. */
export const mapNeededFor = (box: Box): Need => ({ box: boxes.grow(box, 1), channels: ["R", "G"], edges: "repeat" });

/** The span of the source, along one axis, that `box` of a map reads. It is empty if no position shows anything. */
function spanRead({ filter, edges, extent }: Sampling, positions: InputTile, box: Box, axis: 0 | 1): [number, number] {
  const [start, end] = [extent[axis], extent[axis + 2]!];
  const reachAt = (step: number): number => KERNELS[filter].radius * widthFor(filter, step) + ROUNDING;
  const margin = edges === "repeat" ? LARGEST_FLOAT : reachAt(WIDEST);
  let [lowest, highest, across, up] = [Infinity, -Infinity, 0, 0];
  // Whole rows are the quickest to copy.
  for (const block of splitIntoBlocks(box, (piece) => boxes.area(piece) <= BLOCK_PIXELS, Infinity)) {
    const bordered = boxes.grow(block, 1);
    const { found, map } = allocate({ found: 16, map: boxes.area(bordered) });
    positions.read(axis === 0 ? "R" : "G", map, bordered);
    const size = [boxes.width(block), boxes.height(block)] as const;
    loops().measureAxis(found.byteOffset, map.byteOffset, ...size, start - margin, end + margin);
    lowest = Math.min(lowest, ...found.subarray(0, 4));
    highest = Math.max(highest, ...found.subarray(4, 8));
    across = Math.max(across, ...found.subarray(8, 12));
    up = Math.max(up, ...found.subarray(12));
  }
  if (lowest > highest) return [0, 0];

  // The sampling holds each position within the filter's reach of the image, and reads as far again around it.
  const reach = reachAt(Math.hypot(across, up));
  const first = Math.max(start - reach, Math.min(lowest, end));
  const last = Math.min(end + reach, Math.max(highest, start));
  return [first - reach - SLACK, last + reach + SLACK];
}

/**
 * A box that holds all the source pixels that a region of a map reads. It takes every filter in the region to be as wide
 * as the widest, which costs a few rows of the source and spares working out each pixel's width twice.
 */
export const mapBoundsStage = defineValueStage<Sampling, Box, Box>({
  needs: ({ region }) => ({ in: mapNeededFor(region.box) }),
  strip({ params, inputs, region }): Box {
    const [x, r] = spanRead(params, inputs.in, region.box, 0);
    const [y, t] = spanRead(params, inputs.in, region.box, 1);
    return boxes.enclose([x, y, r, t]);
  },
  compute: ({ strips }) => strips.reduce(boxes.union, boxes.empty),
});
