// A plane is packed rows of floats. An interleaved picture has a vector for each pixel: three channels and a weight.

export { deinterleave, interleave } from "../../shared/simd/interleave";
export { sumCells } from "./cells";
export { transformCells } from "./dct";
export { gateBlocks, thresholdBlocks, wienerBlocks } from "./filter";
export { lookUpLevels } from "./levels";
export { halve, matchCells } from "./motion";
export { moveCells } from "./move";
export { divideByWeight, finishMerge, mirror, subtract } from "./pixels";

/** Memory from here on is the caller's. */
export function heapStart(): usize {
  return __heap_base;
}
