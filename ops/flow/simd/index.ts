// Loops over the planes of a tile. They work in whole vectors, so they read and write a little past a buffer's end.
export { deinterleave, interleave } from "../../shared/simd/interleave";
export { contrast, keepCheaper, matchCost } from "./choose";
export { buildTensors, differentiate } from "./evidence";
export { medianOfFive, trust, weightedMedian } from "./median";
export { sample } from "./sample";
export { searchCells } from "./search";
export { buildSystem, edgeWeights, relax } from "./solve";
export { splat } from "./splat";
export { addTo, extremes, setTile, smoothen } from "./tile";

/** Memory from here on is the caller's. */
export function heapStart(): usize {
  return __heap_base;
}
