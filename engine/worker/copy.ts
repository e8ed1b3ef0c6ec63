const SHORT_RUN = 48;

const { fill } = Buffer.prototype;

/** Rows of pixels in a buffer, counted in pixels from `byteOffset`. */
export interface Rows {
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
  readonly stride: number;
}

/**
 * Copies a rectangle bit for bit. `Buffer.fill` is the one memcpy that JavaScript has for shared memory:
 * `TypedArray.set` goes word by word there, or byte by byte, and is 2 to 10 times slower.
 */
export function copyRows(
  source: Rows,
  target: Float32Array,
  start: number,
  stride: number,
  width: number,
  height: number,
): void {
  const isPacked = width === stride && width === source.stride;
  const length = isPacked ? width * height : width;
  const rows = isPacked ? 1 : height;

  if (length < SHORT_RUN) {
    const words = new Int32Array(source.buffer, source.byteOffset, (rows - 1) * source.stride + length);
    const targetWords = new Int32Array(target.buffer, target.byteOffset, target.length);
    for (let row = 0; row < rows; row++) {
      for (let x = 0; x < length; x++) targetWords[start + row * stride + x] = words[row * source.stride + x]!;
    }
    return;
  }
  const bytes = new Uint8Array(target.buffer, target.byteOffset, target.byteLength);
  for (let row = 0; row < rows; row++) {
    const from = new Uint8Array(source.buffer, source.byteOffset + 4 * row * source.stride, 4 * length);
    const to = 4 * (start + row * stride);
    fill.call(bytes, from, to, to + 4 * length);
  }
}
