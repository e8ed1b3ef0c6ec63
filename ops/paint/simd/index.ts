// Loops over boxes of pixels. They work in whole vectors, so they read and write up to 3 floats past each row's end.
// A plane is given as its origin, which is where pixel (0, 0) would lie, and the bytes from one row to the next.
export { convolve } from "./blur";
export { copy, sample } from "./copy";
export { addCoverage, clear } from "./coverage";
export { addDifference, findDifference, spreadDifference } from "./heal";
export { layAffine, layPlane } from "./lay";
export { dab, divide } from "./smear";

/** Memory from here on is the caller's. */
export function heapStart(): usize {
  return __heap_base;
}
