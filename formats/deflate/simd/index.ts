import { checkLowMemory } from "./low-memory";
import { prepareMeanings } from "./read-codes";
import { preparePatterns } from "./read-symbols";
import { prepareLengthSymbols } from "./tally";
import { prepareLengthExtras } from "./write-symbols";

export { deflate } from "./deflate";
export { inflate } from "./inflate";

/** The first address after the codec's own tables. */
export function firstFreeByte(): usize {
  return __heap_base;
}

checkLowMemory();
prepareMeanings();
preparePatterns();
prepareLengthSymbols();
prepareLengthExtras();
