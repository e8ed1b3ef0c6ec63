import { deflateSync, inflateSync } from "node:zlib";

/** Unpacks a zlib stream, which must fill `target` exactly. */
export function inflate(source: Uint8Array, target: Uint8Array): void {
  const bytes = inflateSync(source, { chunkSize: Math.max(64, target.length + 1), maxOutputLength: target.length + 1 });
  if (bytes.length !== target.length) throw new Error("the compressed data has the wrong length");
  target.set(bytes);
}

/** Packs bytes as a zlib stream. The result is valid until the next call. */
export function deflate(source: Uint8Array, _hints: { rowBytes?: number } = {}): Uint8Array {
  return deflateSync(source, { level: 4 });
}
