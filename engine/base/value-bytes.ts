import { Deserializer, Serializer } from "node:v8";
import { OpError } from "../../sdk/errors.ts";

// A computed value lies in the cache's shared memory as one run of bytes: the length of its structure, the structure as
// V8 serialises it, and then the contents of its typed arrays. Reading it back makes views of those, and copies none.

const HEADER_BYTES = 4;
/** Suits every kind of typed array, and vectors. */
const ALIGNMENT = 16;
const MOST_BYTES = 2 ** 31;

const VIEWS = [
  ...[Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array],
  ...[Float32Array, Float64Array, BigInt64Array, BigUint64Array, DataView],
] as readonly (new (
  buffer: ArrayBufferLike,
  offset: number,
  length: number,
) => ArrayBufferView)[];

/** The hooks that Node documents for typed arrays, which its type declarations leave out. */
interface ViewWriter {
  _setTreatArrayBufferViewsAsHostObjects(flag: boolean): void;
  _writeHostObject(view: object): void;
}

const aligned = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;

export function valueToBytes(value: unknown): Uint8Array<ArrayBuffer> {
  const arrays: [view: ArrayBufferView, offset: number][] = [];
  let arrayBytes = 0;
  const serializer = new Serializer() as Serializer & ViewWriter;
  serializer._setTreatArrayBufferViewsAsHostObjects(true);
  serializer._writeHostObject = (view): void => {
    const kind = VIEWS.findIndex((View) => view instanceof View);
    if (kind < 0 || !ArrayBuffer.isView(view)) throw new TypeError(`a value cannot hold a ${view.constructor.name}`);
    const length = view instanceof DataView ? view.byteLength : (view as Uint8Array).length;
    for (const number of [kind, arrayBytes, length]) serializer.writeDouble(number);
    arrays.push([view, arrayBytes]);
    arrayBytes += aligned(view.byteLength);
  };
  serializer.writeHeader();
  serializer.writeValue(value);

  const structure = serializer.releaseBuffer();
  const firstArray = aligned(HEADER_BYTES + structure.length);
  const size = firstArray + arrayBytes;
  if (size > MOST_BYTES)
    throw new OpError(`it computes a value of ${(size / 2 ** 30).toFixed(1)} GiB; the limit is 2 GiB`);
  const bytes = new Uint8Array(size);
  new DataView(bytes.buffer).setUint32(0, structure.length);
  bytes.set(structure, HEADER_BYTES);
  for (const [{ buffer, byteOffset, byteLength }, offset] of arrays)
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), firstArray + offset);
  return bytes;
}

/** The value whose bytes start at `start`, which must be aligned. Its typed arrays are views of `buffer`. */
export function valueFromBytes(buffer: ArrayBufferLike, start: number): unknown {
  const structureBytes = new DataView(buffer, start).getUint32(0);
  const firstArray = start + aligned(HEADER_BYTES + structureBytes);
  const deserializer = new Deserializer(new Uint8Array(buffer, start + HEADER_BYTES, structureBytes));
  const _readHostObject = (): ArrayBufferView => {
    const View = VIEWS[deserializer.readDouble()]!;
    return new View(buffer, firstArray + deserializer.readDouble(), deserializer.readDouble());
  };
  Object.assign(deserializer, { _readHostObject }).readHeader();
  return deserializer.readValue();
}
