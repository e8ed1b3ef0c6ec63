import { openWorkspace } from "./workspace.ts";

/** A block is coded before it is known to be smaller than its bytes, and may take twice their room. */
const TRIAL_ROOM = 2 ** 18;

/**
 * Packs bytes as a zlib stream, tuned for EXR chunks. `rowBytes` is the distance at which the row above repeats.
 * The result is valid until the next call.
 */
export function deflate(input: Uint8Array, { rowBytes = 0 }: { rowBytes?: number } = {}): Uint8Array {
  const size = input.length;
  const { kernels, heap, source, target } = openWorkspace(input, size + Math.ceil(size / 1024) + TRIAL_ROOM);
  return heap.subarray(target, target + kernels.deflate(source, size, target, rowBytes));
}
