// PIZ's Haar wavelet, in place. Each level turns pairs of words into a mean and a difference: along the rows, then
// down the columns, on a grid twice as coarse as the last. Masks pick the lanes that lie on the grid.
import { held, splat16, splat32, zipHigh16, zipLow16 } from "./vectors";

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
  const swap = held(v128.xor(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>gap)));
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

function evenWords(at: usize, lowWord: v128): v128 {
  return i16x8.narrow_i32x4_u(v128.and(v128.load(at), lowWord), v128.and(v128.load(at, 16), lowWord));
}

function oddWords(at: usize): v128 {
  return i16x8.narrow_i32x4_u(i32x4.shr_u(v128.load(at), 16), i32x4.shr_u(v128.load(at, 16), 16));
}

function storeWords(at: usize, even: v128, odd: v128): void {
  v128.store(at, zipLow16(even, odd));
  v128.store(at, zipHigh16(even, odd), 16);
}

/** The finest level of halves is most of the work and needs no masks, so both its steps are done at once. */
function denseSquares(inverse: bool, at: usize, bytes: i32, rowGap: i32): void {
  const keep = splat16(wide ? 0x7fff : 0xffff);
  const offset = splat16(wide ? 0x8000 : 0);
  const lowWord = splat32(0xffff);
  for (const end = at + bytes; at < end; at += 32) {
    const right = inline.always(oddWords(at));
    const below = inline.always(evenWords(at + rowGap, lowWord));
    const corner = inline.always(oddWords(at + rowGap));
    // The first step pairs a with b and c with d, and the second a with c and b with d.
    const a = inline.always(evenWords(at, lowWord));
    const b = inverse ? below : right;
    const c = inverse ? right : below;
    const b1 = inline.always(newSecond(inverse, a, b, keep, offset));
    const a1 = inline.always(newFirst(inverse, b, b1, keep, offset));
    const d1 = inline.always(newSecond(inverse, c, corner, keep, offset));
    const c1 = inline.always(newFirst(inverse, corner, d1, keep, offset));
    const c2 = inline.always(newSecond(inverse, a1, c1, keep, offset));
    const d2 = inline.always(newSecond(inverse, b1, d1, keep, offset));
    const b2 = inline.always(newFirst(inverse, d1, d2, keep, offset));
    inline.always(storeWords(at, inline.always(newFirst(inverse, c1, c2, keep, offset)), inverse ? c2 : b2));
    inline.always(storeWords(at + rowGap, inverse ? b2 : c2, d2));
  }
}

function alongRow(inverse: bool, row: usize, columns: i32, gap: i32, sampleBytes: i32): void {
  const bytes = (columns & ~1) * gap;
  const mask = held(onGrid(gap << 1, sampleBytes));
  if (gap < 16) inline.always(nearPairs(inverse, row, bytes, gap, mask));
  else inline.always(farPairs(inverse, row, bytes, gap, gap << 1, mask));
}

function level(inverse: bool, plane: usize, width: i32, height: i32, sampleBytes: i32, spacing: i32): void {
  const columns = width / spacing;
  const rows = height / spacing;
  const gap = spacing * sampleBytes;
  const rowGap = gap * width;
  const dense = gap === 2 ? columns & ~15 : 0;
  const mask = held(onGrid(gap, sampleBytes));
  for (let row = 0; row < rows; row += 2) {
    const isPair = row + 1 < rows;
    const done = isPair ? dense : 0;
    const at = plane + row * rowGap + done * gap;
    inline.always(denseSquares(inverse, plane + row * rowGap, done * gap, rowGap));
    if (isPair && inverse) inline.always(farPairs(true, at, (columns - done) * gap, rowGap, max(gap, 16), mask));
    for (let i = 0; i <= <i32>isPair; i++)
      inline.always(alongRow(inverse, at + i * rowGap, columns - done, gap, sampleBytes));
    if (isPair && !inverse) inline.always(farPairs(false, at, (columns - done) * gap, rowGap, max(gap, 16), mask));
  }
}

/** The two words of a 4-byte sample are transformed apart. `largest` is the largest word before the transform. */
export function wavelet(inverse: bool, plane: usize, width: i32, height: i32, sampleBytes: i32, largest: i32): void {
  wide = largest >= 1 << 14;
  const levels = 31 - clz(min(width, height));
  for (let i = 0; i < levels; i++) {
    // Inlining makes a copy for each direction.
    if (inverse) inline.always(level(true, plane, width, height, sampleBytes, 1 << (levels - 1 - i)));
    else inline.always(level(false, plane, width, height, sampleBytes, 1 << i));
  }
}
