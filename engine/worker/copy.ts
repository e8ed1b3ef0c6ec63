const SHORT_RUN = 48;

const { fill } = Buffer.prototype;

/** A rectangle's first pixel in a buffer, and the pixels from each of its rows to the next. */
export interface Rows {
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
  readonly stride: number;
}

function copyShortRows(source: Rows, target: Rows, width: number, height: number): void {
  const from = new Int32Array(source.buffer, source.byteOffset, (height - 1) * source.stride + width);
  const to = new Int32Array(target.buffer, target.byteOffset, (height - 1) * target.stride + width);
  for (let row = 0; row < height; row++) {
    for (let x = 0; x < width; x++) to[row * target.stride + x] = from[row * source.stride + x]!;
  }
}

/**
 * `Buffer.fill` is the one memcpy that JavaScript has for shared memory: `TypedArray.set` goes word by word there, or
 * byte by byte, and is 2 to 10 times slower. With no range to check, it goes straight to native code.
 */
function copyLongRows(source: Rows, target: Rows, width: number, height: number): void {
  for (let row = 0; row < height; row++) {
    const from = new Uint8Array(source.buffer, source.byteOffset + 4 * row * source.stride, 4 * width);
    fill.call(new Uint8Array(target.buffer, target.byteOffset + 4 * row * target.stride, 4 * width), from);
  }
}

/** Copies a rectangle bit for bit. */
export function copyRows(source: Rows, target: Rows, width: number, height: number): void {
  const isPacked = width === target.stride && width === source.stride;
  const length = isPacked ? width * height : width;
  (length < SHORT_RUN ? copyShortRows : copyLongRows)(source, target, length, isPacked ? 1 : height);
}
