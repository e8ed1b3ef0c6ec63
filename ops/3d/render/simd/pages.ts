// Textures come in by pages, as they are wanted. A page holds four channels side by side, so a texel is one vector. It
// has a border of one texel below and to the left, and two above and to the right.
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
      const from = planes + 4 * (y * width + x);
      const r = v128.load(from);
      const g = v128.load(from + step);
      const b = v128.load(from + 2 * step);
      const a = v128.load(from + 3 * step);
      const firstRg = v128.shuffle<f32>(r, g, 0, 4, 1, 5);
      const firstBa = v128.shuffle<f32>(b, a, 0, 4, 1, 5);
      const lastRg = v128.shuffle<f32>(r, g, 2, 6, 3, 7);
      const lastBa = v128.shuffle<f32>(b, a, 2, 6, 3, 7);
      const to = page + y * PAGE_STRIDE + 16 * x;
      v128.store(to, v128.shuffle<f64>(firstRg, firstBa, 0, 2));
      v128.store(to, v128.shuffle<f64>(firstRg, firstBa, 1, 3), 16);
      v128.store(to, v128.shuffle<f64>(lastRg, lastBa, 0, 2), 32);
      v128.store(to, v128.shuffle<f64>(lastRg, lastBa, 1, 3), 48);
    }
  }
}
