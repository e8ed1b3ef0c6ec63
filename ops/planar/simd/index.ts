// Loops over packed floats, in which NaN marks what is unknown. They read and write a little past a buffer's end.

export { halve } from "../../shared/simd/halve";
export { blurCells, compareCells, cutCells } from "./cells";
export { keepNear } from "./levels";
export { resample } from "./resample";
export { scoreShifts } from "./shifts";

/** Memory from here on is the caller's. */
export function heapStart(): usize {
  return __heap_base;
}
