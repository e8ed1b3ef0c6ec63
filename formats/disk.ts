import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { FileError } from "bipack/sdk";
import { naming } from "./source.ts";

/** The most that Node reads in one call. */
const LARGEST_READ = 2 ** 31 - 1;

function readRegularFile(path: string, limit: number): Buffer {
  // Opening a pipe would otherwise wait for ever.
  const file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(file);
    if (!stats.isFile()) throw new FileError(path, stats.isDirectory() ? "it is a folder" : "it is not a regular file");
    const size = Math.min(stats.size, limit);
    if (size > LARGEST_READ) throw new FileError(path, "it is larger than 2 GB, the limit for this type of file");
    const bytes = Buffer.allocUnsafe(size);
    let filled = 0;
    for (let count = -1; filled < size && count !== 0; filled += count) {
      count = readSync(file, bytes, filled, size - filled, filled);
    }
    return bytes.subarray(0, filled);
  } finally {
    closeSync(file);
  }
}

/** A file's bytes, or the first `limit` of them. */
export function readBytes(path: string, limit = Infinity): Buffer {
  return naming(path, () => readRegularFile(path, limit));
}

/** Whether `bytes` hold this Latin-1 text at `offset`. */
export function spells(bytes: Uint8Array, text: string, offset = 0): boolean {
  return [...text].every((letter, index) => bytes[offset + index] === letter.charCodeAt(0));
}
