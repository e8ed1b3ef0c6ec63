// The inflater is part of the module of OpenEXR, its one user, which thus has nothing to copy in or out.
import { prepareLengthSymbols } from "./tally";
import { prepareLengthExtras } from "./write-symbols";

export { deflate } from "./deflate";

/** The first address after the codec's own tables. */
export function firstFreeByte(): usize {
  return __heap_base;
}

prepareLengthSymbols();
prepareLengthExtras();
