// Textures come in by pages, as they are wanted. A page holds four channels side by side, so a texel is one vector. It
// has a border of one texel below and to the left, and two above and to the right.
import { transpose } from "../../../shared/simd/interleave";
import { Job, Level } from "./records";

const WIDTH_BITS = 8;
const HEIGHT_BITS = 5;
export const PAGE_STRIDE: usize = ((1 << WIDTH_BITS) + 4) * 16;

/** A page that was wanted and was not there, or -1. */
export let missing = -1;

export function forgetMissing(): void {
  missing = -1;
}

/** Where a texel lies, counted from the level's first. If its page is missing, it gives some harmless place. */
export function texelAt(job: Job, level: Level, x: i32, y: i32): usize {
  const page = level.firstPage + (y >> HEIGHT_BITS) * level.pagesAcross + (x >> WIDTH_BITS);
  const start = load<usize>(job.pageTable + 4 * page);
  if (start === 0) missing = page;
  return start + <usize>((y & ((1 << HEIGHT_BITS) - 1)) + 1) * PAGE_STRIDE + ((x & ((1 << WIDTH_BITS) - 1)) + 1) * 16;
}

/** Fills a page from four planes with packed rows, each `step` bytes after the last. */
export function interleave(page: usize, planes: usize, step: usize, width: usize, height: usize): void {
  for (let y: usize = 0; y < height; y++) {
    for (let x: usize = 0; x < width; x += 4) {
      inline.always(transpose(page + y * PAGE_STRIDE + 16 * x, 16, planes + 4 * (y * width + x), step));
    }
  }
}
