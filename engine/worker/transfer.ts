const SEARCH_DEPTH = 4;

/** The buffers of the typed arrays in a value that own theirs outright, and so can be moved rather than copied. */
export function movableBuffers(value: unknown, found = new Set<ArrayBuffer>(), depth = SEARCH_DEPTH): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    if (value.buffer instanceof ArrayBuffer && value.byteLength === value.buffer.byteLength) found.add(value.buffer);
  } else if (typeof value === "object" && value !== null && depth > 0) {
    for (const part of Object.values(value)) movableBuffers(part, found, depth - 1);
  }
  return found;
}

/** Gives each typed array that views part of a buffer one of its own. Sending the view would copy the whole buffer. */
export function withOwnBuffers(value: unknown, depth = SEARCH_DEPTH): unknown {
  if (ArrayBuffer.isView(value)) {
    const ownsBuffer = value.buffer instanceof ArrayBuffer && value.byteLength === value.buffer.byteLength;
    if (ownsBuffer || value instanceof DataView) return value;
    const TypedArray = (Buffer.isBuffer(value) ? Uint8Array : value.constructor) as new (from: unknown) => unknown;
    return new TypedArray(value);
  }
  if (typeof value !== "object" || value === null || depth === 0) return value;
  if (Array.isArray(value)) return value.map((part) => withOwnBuffers(part, depth - 1));
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withOwnBuffers(part, depth - 1)]));
}
