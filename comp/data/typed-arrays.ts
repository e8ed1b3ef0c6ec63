import { fromBase64, toBase64 } from "./base64.ts";

interface TypedArrayClass {
  readonly name: string;
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer): ArrayBufferView;
}

export const TYPED_ARRAYS: readonly TypedArrayClass[] = [
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
];

// The bytes are stored as they lie in memory, which is little endian wherever the engine's WebAssembly runs.

export function packArray(array: ArrayBufferView): string {
  return toBase64(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
}

/** Gives undefined if the text is damaged. */
export function unpackArray(type: TypedArrayClass, text: string): ArrayBufferView | undefined {
  const bytes = fromBase64(text);
  return bytes && bytes.length % type.BYTES_PER_ELEMENT === 0 ? new type(bytes.buffer) : undefined;
}
