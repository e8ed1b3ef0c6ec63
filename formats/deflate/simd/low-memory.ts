/**
 * The first 2 KiB of memory, for the decoder's hottest table: a load with no offset is a cycle quicker. The compiler
 * leaves the first half free, and inflate.ts imports this file first to claim the second.
 */
export const LOW_MEMORY: usize = 0;

const SECOND_HALF = memory.data(1024);

if (SECOND_HALF !== 1024) ERROR("low-memory.ts must be the first import");
