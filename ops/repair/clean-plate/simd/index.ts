// The loops that find the background in a stack of aligned frames. They work on four pixels at once.
export { agree } from "./agree";
export { planesOfFrame, prepare, setStack } from "./stack";
export { countSupport, reach, spreadSupport } from "./support";

/** Memory from here on is the caller's. */
export function heapStart(): usize {
  return __heap_base;
}
