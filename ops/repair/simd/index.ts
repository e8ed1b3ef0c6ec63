// Loops over packed floats. They work in whole vectors, so they read and write a little past a buffer's end.
export { markCells } from "./cells";
export { addTo, enlarge, halve } from "./pyramid";

/** Memory from here on is the caller's. */
export function heapStart(): usize {
  return __heap_base;
}
