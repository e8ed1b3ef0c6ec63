import { crc32 } from "node:zlib";

export const SIGNATURE = "\x89PNG\r\n\x1a\n";

/** A chunk's length, name and checksum. */
const FRAME_BYTES = 12;

/** Where the header chunk ends. It always comes first, and has one size. */
export const HEADER_END = SIGNATURE.length + FRAME_BYTES + 13;

/** The chunks before the pixels, by name. */
export function leadingChunks(file: Buffer): Map<string, Buffer> {
  const chunks = new Map<string, Buffer>();
  for (let start = SIGNATURE.length; start + FRAME_BYTES <= file.length; ) {
    const length = file.readUInt32BE(start);
    const name = file.toString("latin1", start + 4, start + 8);
    if (name === "IDAT") break;
    chunks.set(name, file.subarray(start + 8, start + 8 + length));
    start += FRAME_BYTES + length;
  }
  return chunks;
}

export function chunk(name: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(name, "latin1"), data]);
  return Buffer.concat([integers(data.length), body, integers(crc32(body))]);
}

export function integers(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer).swap32();
}
