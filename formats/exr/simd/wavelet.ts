// PIZ's Haar wavelet, in place. Each level turns pairs of words into a mean and a difference: along the rows, then
// down the columns, on a grid twice as coarse as the last. Masks pick the lanes that lie on the grid.
import { splat16 } from "./vectors";

/** Words of more than 14 bits are taken modulo 65536, with an offset; smaller ones are signed. */
let wide = false;

function newSecond(inverse: bool, first: v128, second: v128, keep: v128, offset: v128): v128 {
  if (inverse) return i16x8.sub(first, v128.and(i16x8.shr_s(second, 1), keep));
  return v128.xor(i16x8.sub(first, second), offset);
}

function newFirst(inverse: bool, second: v128, changed: v128, keep: v128, offset: v128): v128 {
  if (inverse) return v128.xor(i16x8.add(changed, second), offset);
  return i16x8.add(second, v128.and(i16x8.shr_s(changed, 1), keep));
}

function lanes(): v128 {
  return i16x8(0, 1, 2, 3, 4, 5, 6, 7);
}

function before(bytes: usize): v128 {
  return i16x8.lt_s(lanes(), i16x8.splat(<i16>(bytes >> 1)));
}

/** The lanes that start a stretch of `step` bytes, which is a power of two. */
function onGrid(step: i32, sampleBytes: i32): v128 {
  const place = v128.and(i16x8.shl(lanes(), 1), i16x8.splat(<i16>(min(step, 16) - 1)));
  return i16x8.lt_s(place, i16x8.splat(<i16>sampleBytes));
}

/** Pairs that are `gap` bytes apart, in two vectors. */
function farPairs(inverse: bool, at: usize, bytes: i32, gap: i32, step: i32, mask: v128): void {
  const keep = splat16(wide ? 0x7fff : 0xffff);
  const offset = splat16(wide ? 0x8000 : 0);
  for (const end = at + bytes; at < end; at += step) {
    if (end - at < 16) mask = v128.and(mask, before(end - at));
    const first = v128.load(at);
    const second = v128.load(at + gap);
    const changed = inline.always(newSecond(inverse, first, second, keep, offset));
    v128.store(at, v128.bitselect(inline.always(newFirst(inverse, second, changed, keep, offset)), first, mask));
    v128.store(at + gap, v128.bitselect(changed, second, mask));
  }
}

/** Pairs that are `gap` bytes apart, within one vector. */
function nearPairs(inverse: bool, at: usize, bytes: i32, gap: i32, mask: v128): void {
  const keep = splat16(wide ? 0x7fff : 0xffff);
  const offset = splat16(wide ? 0x8000 : 0);
  const swap = v128.xor(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>gap));
  for (const end = at + bytes; at < end; at += 16) {
    if (end - at < 16) mask = v128.and(mask, before(end - at));
    const first = v128.load(at);
    const second = i8x16.swizzle(first, swap);
    const changed = inline.always(newSecond(inverse, first, second, keep, offset));
    const firstFlips = v128.and(v128.xor(inline.always(newFirst(inverse, second, changed, keep, offset)), first), mask);
    const secondFlips = i8x16.swizzle(v128.and(v128.xor(changed, second), mask), swap);
    v128.store(at, v128.xor(first, v128.or(firstFlips, secondFlips)));
  }
}

function alongRow(inverse: bool, row: usize, columns: i32, gap: i32, sampleBytes: i32): void {
  const bytes = (columns & ~1) * gap;
  const mask = onGrid(gap << 1, sampleBytes);
  if (gap < 16) nearPairs(inverse, row, bytes, gap, mask);
  else farPairs(inverse, row, bytes, gap, gap << 1, mask);
}

function level(inverse: bool, plane: usize, width: i32, height: i32, sampleBytes: i32, spacing: i32): void {
  const columns = width / spacing;
  const rows = height / spacing;
  const gap = spacing * sampleBytes;
  const rowGap = gap * width;
  for (let row = 0; row + 1 < rows; row += 2) {
    const at = plane + row * rowGap;
    if (inverse) farPairs(true, at, columns * gap, rowGap, max(gap, 16), onGrid(gap, sampleBytes));
    alongRow(inverse, at, columns, gap, sampleBytes);
    alongRow(inverse, at + rowGap, columns, gap, sampleBytes);
    if (!inverse) farPairs(false, at, columns * gap, rowGap, max(gap, 16), onGrid(gap, sampleBytes));
  }
  if (rows & 1) alongRow(inverse, plane + (rows - 1) * rowGap, columns, gap, sampleBytes);
}

/** The two words of a 4-byte sample are transformed apart. `largest` is the largest word before the transform. */
export function wavelet(inverse: bool, plane: usize, width: i32, height: i32, sampleBytes: i32, largest: i32): void {
  wide = largest >= 1 << 14;
  const levels = 31 - clz(min(width, height));
  for (let i = 0; i < levels; i++)
    level(inverse, plane, width, height, sampleBytes, 1 << (inverse ? levels - 1 - i : i));
}
