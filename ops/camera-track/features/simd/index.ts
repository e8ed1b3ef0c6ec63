// The loops that find features in a grey picture, and follow them into the next.

export { halve } from "../../../shared/simd/halve";
export { cornerStrengths } from "./corners";
export { likeness, slide, sumAlignment, takePattern } from "./match";
export { cutOut } from "./patch";

/** Memory from here on is the caller's. */
export function heapStart(): usize {
  return __heap_base;
}
