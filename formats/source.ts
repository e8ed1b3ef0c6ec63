import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { FileError } from "bipack/sdk";

/** Why a file cannot be read. `naming` adds the file's name. */
export class Unreadable extends Error {}

export const damaged = (detail: string): Unreadable => new Unreadable(`the file is damaged: ${detail}`);

export const cutOff = (): Unreadable => new Unreadable("the file is cut off, or is still being written");

const LARGEST_READ = 2 ** 30;

export class Source {
  readonly size: number;

  constructor(private readonly descriptor: number) {
    this.size = fstatSync(descriptor).size;
  }

  readInto(target: Uint8Array, position: number): void {
    for (let done = 0; done < target.length; ) {
      const count = readSync(
        this.descriptor,
        target,
        done,
        Math.min(target.length - done, LARGEST_READ),
        position + done,
      );
      if (count === 0) throw cutOff();
      done += count;
    }
  }

  read(position: number, size: number): Buffer {
    if (position + size > this.size) throw cutOff();
    const bytes = Buffer.allocUnsafe(size);
    this.readInto(bytes, position);
    return bytes;
  }

  /** A run of 64-bit offsets. */
  readOffsets(position: number, count: number): Float64Array {
    const bytes = this.read(position, count * 8);
    const offsets = new Float64Array(count);
    for (let i = 0; i < count; i++) offsets[i] = bytes.readUInt32LE(i * 8) + bytes.readUInt32LE(i * 8 + 4) * 2 ** 32;
    return offsets;
  }
}

/** Runs `work`, and turns whatever it finds wrong with the file into a `FileError`. */
export function naming<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unreadable) throw new FileError(path, error.message);
    const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw cause ? new FileError(path, `cannot be read: ${cause}`) : error;
  }
}

export function withSource<Result>(path: string, work: (source: Source) => Result): Result {
  return naming(path, () => {
    const descriptor = openSync(path, "r");
    try {
      return work(new Source(descriptor));
    } finally {
      closeSync(descriptor);
    }
  });
}
