import { type Box, boxes } from "bipack/sdk";

/** Moves the rows of `part` to the start of a plane of `whole`, and packs them. */
export function cutOut(plane: Float32Array, whole: Box, part: Box): Float32Array {
  const width = boxes.width(part);
  for (let y = part[1]; y < part[3]; y++) {
    const start = (y - whole[1]) * boxes.width(whole) + part[0] - whole[0];
    plane.copyWithin((y - part[1]) * width, start, start + width);
  }
  return plane.subarray(0, boxes.area(part));
}
