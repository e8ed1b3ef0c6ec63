// A header is a list of attributes: a name, a type's name, a size and that many bytes. An empty name ends it.
import { isUtf8 } from "node:buffer";
import { cutOff, damaged, type Source, Unreadable } from "../source.ts";

export interface Attribute {
  readonly type: string;
  readonly bytes: Buffer;
}

export type Attributes = ReadonlyMap<string, Attribute>;

export const LONGEST_NAME = 255;

const LARGEST_HEADER = 2 ** 28;

/** The format names no encoding, and older programs wrote Latin-1. */
export const toText = (bytes: Buffer): string => bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");

/** Walks the start of a file, and reads more of it as needed. */
export class HeaderReader {
  position = 0;
  #bytes: Buffer = Buffer.alloc(0);

  constructor(private readonly source: Source) {}

  /** Up to `size` bytes, fewer at the end of the file. */
  #peek(size: number): Buffer {
    const end = Math.min(this.position + size, this.source.size);
    if (end > this.#bytes.length) this.#bytes = this.source.read(0, Math.min(2 * end + 4000, this.source.size));
    return this.#bytes.subarray(this.position, end);
  }

  #take(size: number): Buffer {
    if (this.position + size > this.source.size) throw cutOff();
    if (this.position + size > LARGEST_HEADER) {
      throw new Unreadable(`its header is over the limit of ${LARGEST_HEADER / 2 ** 20} MiB`);
    }
    const bytes = this.#peek(size);
    this.position += size;
    return bytes;
  }

  #name(): string {
    const ahead = this.#peek(LONGEST_NAME + 1);
    const length = ahead.indexOf(0);
    if (length < 0) throw ahead.length > LONGEST_NAME ? damaged("a name in its header has no end") : cutOff();
    this.position += length + 1;
    return toText(ahead.subarray(0, length));
  }

  uint32(): number {
    return this.#take(4).readUInt32LE();
  }

  attributes(): Attributes {
    const attributes = new Map<string, Attribute>();
    for (let name = this.#name(); name !== ""; name = this.#name()) {
      attributes.set(name, { type: this.#name(), bytes: this.#take(this.uint32()) });
    }
    return attributes;
  }
}

export function int32s(...values: number[]): Buffer {
  return Buffer.from(Int32Array.from(values).buffer);
}

export function float32s(...values: number[]): Buffer {
  return Buffer.from(Float32Array.from(values).buffer);
}

export function attributesToBytes(attributes: Attributes): Buffer {
  const pieces = [...attributes].flatMap(([name, { type, bytes }]) => [
    Buffer.from(`${name}\0${type}\0`),
    int32s(bytes.length),
    bytes,
  ]);
  return Buffer.concat([...pieces, Buffer.of(0)]);
}
