export { measureAxis, sampleMapped, surveyAxis } from "./mapped";
export { combineRows, convolveRows, transpose } from "./rows";
export { setAxis, setDepth, setFilter } from "./run";
export { accumulate, divide, isBlank, sampleBlock } from "./sample";

/** Memory from here on is the caller's. */
export function heapStart(): usize {
  return __heap_base;
}
