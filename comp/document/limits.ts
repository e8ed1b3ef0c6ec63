export const MAX_COMP_BYTES = 256 * 2 ** 20;
export const MAX_NODES = 50_000;
export const MAX_GROUP_DEPTH = 32;
/** Of lists and objects in the file. Whatever walks a value may recurse this far. */
export const MAX_NESTING = 1000;
/** Of a data value. Its stored form nests up to three times as deep. */
export const MAX_DATA_DEPTH = 256;
export const MAX_FRAMES = 1_000_000;
export const MAX_NUMBERED_PORTS = 1000;
