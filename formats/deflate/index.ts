import { openWorkspace } from "./workspace.ts";

/** In the order of `Fault` in simd/fault.ts, from 1. */
const REASONS = [
  "is not a zlib stream",
  "is cut off",
  "is damaged",
  "unpacks to more bytes than expected",
  "unpacks to fewer bytes than expected",
  "is damaged: its checksum is wrong",
];

/** A block is coded before it is known to be smaller than its bytes, and may take twice their room. */
const TRIAL_ROOM = 2 ** 18;

/** The stream is at fault, as opposed to the machine. */
export class InflateError extends Error {}

/** Unpacks a zlib stream, which must fill `output` exactly. */
export function inflate(input: Uint8Array, output: Uint8Array): void {
  const size = input.length;
  const { kernels, heap, source, target } = openWorkspace(input, output.length);
  const fault = kernels.inflate(source, size, target, output.length);
  if (fault !== 0) throw new InflateError(`the compressed data ${REASONS[fault - 1]}`);
  output.set(heap.subarray(target, target + output.length));
}

/**
 * Packs bytes as a zlib stream, tuned for EXR chunks. `rowBytes` is the distance at which the row above repeats.
 * The result is valid until the next call of either function.
 */
export function deflate(input: Uint8Array, { rowBytes = 0 }: { rowBytes?: number } = {}): Uint8Array {
  const size = input.length;
  const { kernels, heap, source, target } = openWorkspace(input, size + Math.ceil(size / 1024) + TRIAL_ROOM);
  return heap.subarray(target, target + kernels.deflate(source, size, target, rowBytes));
}
