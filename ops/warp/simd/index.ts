// The loops of the warps. They work in whole vectors, so they read and write a little past a buffer's end.
export { clearMap, drawPatches } from "./draw";
export { sampleField, solve } from "./field";

/** Memory from here on is the caller's. */
export function heapStart(): usize {
  return __heap_base;
}
