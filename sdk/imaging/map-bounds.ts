import { type Box, boxes } from "../box.ts";
import type { Edges } from "../image.ts";
import type { InputTile, Need } from "../stage.ts";
import { defineValueStage } from "../value-stage.ts";
import { splitIntoBlocks } from "./blocks.ts";
import { WIDEST, widthFor } from "./footprint.ts";
import { type Filter, KERNELS } from "./kernels.ts";
import { allocate, loops } from "./loops.ts";
import { LANES } from "./projective.ts";

/** How an image is sampled at a map's positions. */
export interface Sampling {
  readonly filter: Filter;
  readonly edges: Edges;
  /** The source's box. */
  readonly extent: Box;
}

const BLOCK_PIXELS = 16_384;
/** Covers the rounding of a filter's ends to pixels. */
const SLACK = 2;

type Buffer = "bounds" | "map" | `${"places" | "widths"}${"X" | "Y"}` | "result" | "source" | "planes";

/** All but the last two buffers keep their places, and so their contents, whatever the size of the source. */
export const buffersFor = (source: Box): Record<Buffer, Float32Array> =>
  allocate({
    bounds: 8,
    map: 3 * (BLOCK_PIXELS + 2),
    placesX: BLOCK_PIXELS,
    widthsX: BLOCK_PIXELS,
    placesY: BLOCK_PIXELS,
    widthsY: BLOCK_PIXELS,
    result: LANES * BLOCK_PIXELS,
    source: LANES * boxes.area(source),
    planes: LANES * Math.max(BLOCK_PIXELS, boxes.area(source)),
  });

export const blocksOf = (box: Box): Box[] => splitIntoBlocks(box, (piece) => boxes.area(piece) <= BLOCK_PIXELS);

/** The filter widens by how fast positions change, so each pixel needs its neighbours' too. */
export const mapNeededFor = (box: Box): Need => ({ box: boxes.grow(box, 1), channels: ["R", "G"], edges: "repeat" });

/** Puts a block's positions and filter widths in the buffers, and gives the source pixels that they read. */
export function survey({ filter, edges, extent }: Sampling, positions: InputTile, block: Box): Box {
  const { bounds, map, ...lists } = buffersFor(boxes.empty);
  const { radius, terms } = KERNELS[filter];
  loops().setFilter(radius, ...(terms ?? []));
  const along = (axis: "X" | "Y", channel: string, start: number, end: number): [number, number] => {
    positions.read(channel, map, boxes.grow(block, 1));
    const results = [lists[`places${axis}`].byteOffset, lists[`widths${axis}`].byteOffset, bounds.byteOffset] as const;
    const size = [boxes.width(block), boxes.height(block)] as const;
    loops().surveyAxis(...results, map.byteOffset, ...size, start, end, widthFor(filter, WIDEST), edges === "repeat");
    return [Math.min(...bounds.subarray(0, 4)) - SLACK, Math.max(...bounds.subarray(4)) + SLACK];
  };
  const [x, r] = along("X", "R", extent[0], extent[2]);
  const [y, t] = along("Y", "G", extent[1], extent[3]);
  return boxes.enclose([x, y, r, t]);
}

/** The source pixels that a region of a map reads. It surveys the same blocks as the stage that then samples them. */
export const mapBoundsStage = defineValueStage<Sampling, Box, Box>({
  needs: ({ region }) => ({ in: mapNeededFor(region.box) }),
  strip: ({ params, inputs, region }) =>
    blocksOf(region.box).reduce((all, block) => boxes.union(all, survey(params, inputs.in, block)), boxes.empty),
  compute: ({ strips }) => strips.reduce(boxes.union, boxes.empty),
});
