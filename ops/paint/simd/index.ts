// Loops over the pieces of a stroke. They work in whole vectors, so they read and write a little past a piece's sides.
export { convolve } from "./blur";
export { copy, sample } from "./copy";
export { addCoverage, clear } from "./coverage";
export { heal } from "./heal";
export { lay, layAffine } from "./lay";
export { dab, divide } from "./smear";

/** Memory from here on is the caller's. */
export function heapStart(): usize {
  return __heap_base;
}
