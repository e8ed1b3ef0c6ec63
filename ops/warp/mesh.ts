// Both warps come down to a mesh of bicubic Bézier patches, from which the map of positions is drawn.

import { type Box, boxes, defineStage, type Image, type LazyValue } from "bipack/sdk";
import { allocate, loops } from "./loops.ts";

/** A patch is 4 rows of 4 control points. Each is the x and y of its source, and of the way to its target. */
export const PATCH_LENGTH = 64;
const PATCHES_AT_ONCE = 64;

/** A part of the way from source, which is 0, to target, which is 1. */
export interface Leg {
  readonly from: number;
  readonly to: number;
}

export interface Mesh {
  /** True enough for a map whose pixels each span this many of the picture's. */
  patchesAt(pixelSize: number): Float32Array | LazyValue<Float32Array>;
  /** What the patches leave uncovered is empty. Otherwise it stays as it is. */
  readonly isOpen: boolean;
  /** The box that holds an image of this box once it has been moved. */
  boxAfter(box: Box, leg: Leg): Box;
}

interface Drawing extends Leg {
  readonly patches: Float32Array;
  readonly isOpen: boolean;
  readonly pixelSize: number;
}

export const meshStage = defineStage<Drawing>({
  needs: () => ({}),
  compute({ params: { patches, isOpen, from, to, pixelSize }, output, checkCancelled }): void {
    const { box, width, height } = output;
    const area = boxes.area(box);
    const { R, G, ranks, batch } = allocate({ R: area, G: area, ranks: area, batch: PATCHES_AT_ONCE * PATCH_LENGTH });
    loops().clearMap(R.byteOffset, G.byteOffset, ranks.byteOffset, box[0], box[1], width, height, pixelSize, isOpen);
    for (let start = 0; start < patches.length; start += batch.length) {
      checkCancelled();
      const some = patches.subarray(start, start + batch.length);
      batch.set(some);
      loops().drawPatches(batch.byteOffset, some.length / PATCH_LENGTH, from, to);
    }
    for (const channel of output.channels) output.write(channel, channel === "R" ? R : G);
  },
});

/** In R and G, where each pixel of `box` comes from. It reads no image, so a still warp's map serves a whole shot. */
export function positionsOf(blank: Image, { patchesAt, isOpen }: Mesh, leg: Leg, box: Box): Image {
  const atSize = (base: Image, pixelSize: number): Image =>
    base.compute(
      meshStage,
      { patches: patchesAt(pixelSize), isOpen, ...leg, pixelSize },
      { box: boxes.enclose(box.map((edge) => edge / pixelSize) as unknown as Box), channels: ["R", "G"] },
    );
  return atSize(blank, 1).withPreview(blank, atSize);
}
