/** How a file's order of pixels differs from top to bottom and left to right. */
export interface Flips {
  readonly bottomUp: boolean;
  readonly rightToLeft: boolean;
}

function reverseBlocks(bytes: Uint8Array, size: number): void {
  bytes.reverse();
  for (let start = 0; start < bytes.length; start += size) bytes.subarray(start, start + size).reverse();
}

/** Puts interleaved pixels in the usual order, in place. */
export function undoFlips(pixels: Uint8Array, width: number, pixelBytes: number, flips: Flips): void {
  const rowBytes = width * pixelBytes;
  if (flips.rightToLeft) reverseBlocks(pixels, pixelBytes);
  // Reversing all the pixels has reversed the rows too.
  if (flips.bottomUp !== flips.rightToLeft) reverseBlocks(pixels, rowBytes);
}
