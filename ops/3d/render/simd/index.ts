// Renders one tile at a time: `draw` turns triangles into shaded fragments, and `resolve` composites each pixel's.
export { draw, startTile, wantedPage } from "./draw";
export { halve } from "./halve";
export { interpolate } from "./interpolate";
export { interleave } from "./pages";
export { resolve } from "./resolve";

/** Memory from here on is the caller's. */
export function heapStart(): usize {
  return __heap_base;
}
