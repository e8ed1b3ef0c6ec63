import { type Box, boxes } from "bipack/sdk";

/** The pixels of `box`. All but `matte` hold strengths from 0 to 1, and are 0 before and after `soften`. */
export interface Canvas {
  readonly box: Box;
  readonly matte: Float32Array;
  /** The strongest outward feather at each pixel's centre, and the strongest inward one. */
  readonly outward: Float32Array;
  readonly inward: Float32Array;
  /** In a pixel that the outline cuts, the strength of that outline's own feather: negative if inward. */
  readonly own: Float32Array;
  /** Marks the blocks of pixels in which those three may not be 0. */
  readonly touched: Uint8Array;
}

export const BLOCK_BITS = 3;

function buffersOf(size: number): Omit<Canvas, "box"> {
  const plane = (): Float32Array => new Float32Array(size);
  const touched = new Uint8Array((size >> BLOCK_BITS) + 1);
  return { matte: plane(), outward: plane(), inward: plane(), own: plane(), touched };
}

/** Gives a maker of canvases, each of which takes over the memory of the one before. */
export function easel(): (box: Box) => Canvas {
  let spare = buffersOf(0);
  return (box) => {
    if (spare.matte.length < boxes.area(box)) spare = buffersOf(boxes.area(box));
    return { box, ...spare };
  };
}
