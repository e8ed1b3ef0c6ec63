import { inflateSync } from "node:zlib";
import { cutOff, damaged } from "../../source.ts";
import { requireAtMost } from "../limits.ts";
import type { FbxRecord, Value } from "./records.ts";

export const BINARY_MAGIC = "Kaydara FBX Binary";
const HEADER_SIZE = 27;
const FOOTER_MAGIC = Buffer.from("f85a8c6adef5d97eece90ce3758f290b", "hex");
/** From this version on, a record's sizes take 64 bits. */
const WIDE_VERSION = 7500;
const ARRAYS = { b: Uint8Array, c: Uint8Array, i: Int32Array, f: Float32Array, d: Float64Array, l: BigInt64Array };

class RecordReader {
  private at = HEADER_SIZE;
  private unpacked = 0;
  private readonly isWide: boolean;

  constructor(private readonly bytes: Buffer) {
    this.isWide = bytes.readUInt32LE(HEADER_SIZE - 4) >= WIDE_VERSION;
  }

  /** A list of records stops at `end`, or at a record of zeros. */
  records(end: number): FbxRecord[] {
    const records: FbxRecord[] = [];
    while (this.at < end) {
      const [recordEnd, count, valuesSize] = [this.size(), this.size(), this.size()];
      const name = this.take(this.take(1)[0]!).toString("latin1");
      if (recordEnd === 0) break;
      const valuesEnd = this.at + valuesSize;
      if (recordEnd > end || valuesEnd > recordEnd) throw damaged("a record runs past its end");
      const values: Value[] = [];
      while (values.length < count && this.at < valuesEnd) values.push(this.value());
      if (values.length !== count || this.at !== valuesEnd) throw damaged("a record's values do not fit its size");
      records.push({ name, values, children: this.records(recordEnd) });
      if (this.at !== recordEnd) throw damaged("a record stops short of its end");
    }
    return records;
  }

  private take(size: number): Buffer {
    if (this.at + size > this.bytes.length) throw damaged("a value runs past the end of the file");
    this.at += size;
    return this.bytes.subarray(this.at - size, this.at);
  }

  private size(): number {
    return this.isWide ? Number(this.take(8).readBigUInt64LE()) : this.take(4).readUInt32LE();
  }

  private value(): Value {
    const type = this.take(1).toString("latin1");
    if (type === "C" || type === "B" || type === "Z") return this.take(1)[0]! & 1;
    if (type === "Y") return this.take(2).readInt16LE();
    if (type === "I") return this.take(4).readInt32LE();
    if (type === "L") return this.take(8).readBigInt64LE();
    if (type === "F") return this.take(4).readFloatLE();
    if (type === "D") return this.take(8).readDoubleLE();
    if (type === "R") return this.take(this.take(4).readUInt32LE());
    if (type === "S") return this.take(this.take(4).readUInt32LE()).toString();
    if (Object.hasOwn(ARRAYS, type)) return this.array(type as keyof typeof ARRAYS);
    throw damaged("a value is of no known type");
  }

  private array(type: keyof typeof ARRAYS): ArrayLike<number> {
    const header = this.take(12);
    const size = header.readUInt32LE(0) * ARRAYS[type].BYTES_PER_ELEMENT;
    const stored = this.take(header.readUInt32LE(8));
    this.unpacked += size;
    requireAtMost("bytes", this.unpacked);
    const bytes = header.readUInt32LE(4) === 0 ? stored : unpack(stored, size);
    if (bytes.length !== size) throw damaged("an array is not of the length that it states");
    const array = new ARRAYS[type](new Uint8Array(bytes).buffer);
    return array instanceof BigInt64Array ? Float64Array.from(array, Number) : array;
  }
}

function unpack(stored: Buffer, size: number): Buffer {
  try {
    return inflateSync(stored, { maxOutputLength: size + 1 });
  } catch {
    throw damaged("a compressed array cannot be unpacked");
  }
}

export function parseBinary(bytes: Buffer): FbxRecord[] {
  if (bytes.lastIndexOf(FOOTER_MAGIC) < HEADER_SIZE) throw cutOff();
  return new RecordReader(bytes).records(bytes.length);
}
