const SHORT_RUN = 48;

let lastBuffer: ArrayBufferLike | undefined;
let lastWords: Int32Array = new Int32Array(0);
let lastBytes: Buffer = Buffer.alloc(0);
let lastOffset = -1;

function viewTarget(target: Float32Array): void {
  if (target.buffer === lastBuffer && target.byteOffset === lastOffset && target.length === lastWords.length) return;
  lastBuffer = target.buffer;
  lastOffset = target.byteOffset;
  lastWords = new Int32Array(lastBuffer, lastOffset, target.length);
  lastBytes = Buffer.from(lastBuffer, lastOffset, target.byteLength);
}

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
  viewTarget(target);
  const isPacked = width === stride && width === source.stride;
  const length = isPacked ? width * height : width;
  const rows = isPacked ? 1 : height;

  if (length < SHORT_RUN) {
    const words = new Int32Array(source.buffer, source.byteOffset, (rows - 1) * source.stride + length);
    for (let row = 0; row < rows; row++) {
      for (let x = 0; x < length; x++) lastWords[start + row * stride + x] = words[row * source.stride + x]!;
    }
    return;
  }
  for (let row = 0; row < rows; row++) {
    const from = new Uint8Array(source.buffer, source.byteOffset + 4 * row * source.stride, 4 * length);
    const to = 4 * (start + row * stride);
    lastBytes.fill(from, to, to + 4 * length);
  }
}
