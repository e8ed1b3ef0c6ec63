// Conversions between a file's samples and packed floats. A file's rows run from the top down and are `stride` bytes
// apart; the floats run from the bottom up. Reading may run 32 bytes past the end of either, and so may writing floats.
// Whether floats fit is judged on those 32 bytes too, so a caller that wants to know clears them.
import { splat16, splat32, zipHigh16, zipLow16 } from "./vectors";

const SPARE = memory.data(16, 16);

/** Four halves, one in each lane, of any kind. No step computes with a denormal float, which is slow. */
function widenAny(halves: v128): v128 {
  const size = v128.and(halves, i32x4.splat(0x7fff));
  const normal = i32x4.add(i32x4.shl(size, 13), i32x4.splat(112 << 23));
  const infinite = v128.and(i32x4.gt_s(size, i32x4.splat(0x7bff)), i32x4.splat(0x7f800000));
  const tiny = f32x4.mul(f32x4.convert_i32x4_s(size), f32x4.splat(1.0 / 16777216.0));
  const value = v128.bitselect(tiny, v128.or(normal, infinite), i32x4.lt_s(size, i32x4.splat(0x400)));
  return v128.or(value, i32x4.shl(v128.xor(halves, size), 16));
}

export function halvesToFloats(source: usize, stride: i32, width: i32, rows: i32, target: usize): void {
  const zero = splat16(0);
  const sizeBits = splat16(0x7fff);
  const exponentStep = splat16(0x400);
  const secondExponent = splat16(0x800);
  const rebias = splat16(112 << 7);
  const upperBits = splat16(0x8fff);
  for (let row = rows - 1; row >= 0; row--, target += width << 2) {
    let from = source + row * stride;
    const end = target + (width << 2);
    for (let to = target; to < end; to += 32, from += 16) {
      const halves = v128.load(from);
      const size = v128.and(halves, sizeBits);
      const isZero = i16x8.eq(size, zero);
      // One more in the exponent wraps infinity and NaN round to below the denormals.
      const isRare = v128.xor(i16x8.lt_s(i16x8.add(size, exponentStep), secondExponent), isZero);
      if (i8x16.bitmask(isRare)) {
        v128.store(to, inline.always(widenAny(zipLow16(halves, zero))));
        v128.store(to, inline.always(widenAny(zipHigh16(halves, zero))), 16);
        continue;
      }
      const upper = i16x8.add(v128.and(i16x8.shr_s(halves, 3), upperBits), v128.andnot(rebias, isZero));
      const lower = i16x8.shl(halves, 13);
      v128.store(to, zipLow16(lower, upper));
      v128.store(to, zipHigh16(lower, upper), 16);
    }
  }
}

/** The half's bits for a float's size, rounded to nearest even. Only right where the half is normal. */
function narrowNormal(size: v128, one: v128, rounding: v128): v128 {
  return i32x4.shr_s(i32x4.add(i32x4.add(size, rounding), v128.and(i32x4.shr_u(size, 13), one)), 13);
}

function isFiniteSize(size: v128): v128 {
  return i32x4.lt_s(size, i32x4.splat(0x7f800000));
}

function overflows(size: v128, normal: v128): v128 {
  return v128.and(i32x4.gt_s(normal, i32x4.splat(0x7bff)), inline.always(isFiniteSize(size)));
}

/** `ceiling` is the half's bits for a finite float that is too large. */
function narrowAny(size: v128, normal: v128, ceiling: i32): v128 {
  // Next to 0.5, a float's last bit is worth as much as a denormal half's, so adding does the rounding.
  const tiny = i32x4.sub(f32x4.add(size, f32x4.splat(0.5)), f32x4.splat(0.5));
  const number = v128.bitselect(
    tiny,
    v128.bitselect(i32x4.min_s(normal, i32x4.splat(ceiling)), i32x4.splat(0x7c00), inline.always(isFiniteSize(size))),
    i32x4.lt_s(size, i32x4.splat(113 << 23)),
  );
  const payload = v128.and(i32x4.shr_u(size, 13), i32x4.splat(0x3ff));
  const nan = v128.or(i32x4.max_s(payload, i32x4.splat(1)), i32x4.splat(0x7c00));
  return v128.bitselect(nan, number, i32x4.gt_s(size, i32x4.splat(0x7f800000)));
}

/** Rounds up to a multiple of 8 samples. Gives false if a finite one is too large. */
function narrowRow(source: usize, width: i32, target: usize, ceiling: i32): bool {
  let fits = true;
  const sizeBits = splat32(0x7fffffff);
  const one = splat32(1);
  const rounding = splat32(0xfff - (112 << 23));
  const signBit = splat16(0x8000);
  const exponentStep = splat16(0x400);
  const secondExponent = splat16(0x800);
  const vanishing = splat16(-11 << 10);
  for (const end = target + (width << 1); target < end; source += 32, target += 16) {
    const a = v128.load(source);
    const b = v128.load(source, 16);
    const sizeA = v128.and(a, sizeBits);
    const sizeB = v128.and(b, sizeBits);
    const normalA = inline.always(narrowNormal(sizeA, one, rounding));
    const normalB = inline.always(narrowNormal(sizeB, one, rounding));
    const size = i16x8.narrow_i32x4_s(normalA, normalB);
    const sign = v128.and(i16x8.narrow_i32x4_s(a, b), signBit);
    const isSome = i16x8.gt_s(size, vanishing);
    v128.store(target, v128.or(v128.and(size, isSome), sign));
    if (i8x16.bitmask(v128.and(i16x8.lt_s(i16x8.add(size, exponentStep), secondExponent), isSome))) {
      const exact = i16x8.narrow_i32x4_s(
        inline.always(narrowAny(sizeA, normalA, ceiling)),
        inline.always(narrowAny(sizeB, normalB, ceiling)),
      );
      v128.store(target, v128.or(exact, sign));
      if (v128.any_true(v128.or(inline.always(overflows(sizeA, normalA)), inline.always(overflows(sizeB, normalB))))) {
        fits = false;
      }
    }
  }
  return fits;
}

/** Gives false if a finite float is too large. It then becomes the largest half if `clamps`, and infinite if not. */
export function floatsToHalves(source: usize, width: i32, rows: i32, target: usize, stride: i32, clamps: bool): bool {
  const ceiling = clamps ? 0x7bff : 0x7c00;
  let fits = true;
  const whole = width & ~7;
  for (let row = rows - 1; row >= 0; row--, source += width << 2) {
    const to = target + row * stride;
    if (!narrowRow(source, whole, to, ceiling)) fits = false;
    if (whole === width) continue;
    // Another channel follows the row, so its last few samples go by way of a spare vector.
    if (!narrowRow(source + (whole << 2), 8, SPARE, ceiling)) fits = false;
    memory.copy(to + (whole << 1), SPARE, (width - whole) << 1);
  }
  return fits;
}

/** Whether every float is a number no further from 0 than `limit`. */
export function allWithin(source: usize, count: i32, limit: f32): bool {
  let largest = i32x4.splat(0);
  for (let i = 0; i < count << 2; i += 16) largest = i32x4.max_s(largest, f32x4.abs(v128.load(source + i)));
  return !v128.any_true(i32x4.gt_s(largest, f32x4.splat(limit)));
}

/** Rounds the floats to the nearest uints, in place. Gives false if that changes any. */
export function floatsToUints(source: usize, count: i32): bool {
  let changed = i32x4.splat(0);
  for (let i = 0; i < count << 2; i += 16) {
    const floats = v128.load(source + i);
    const uints = i32x4.trunc_sat_f32x4_u(f32x4.nearest(floats));
    v128.store(source + i, uints);
    changed = v128.or(changed, f32x4.ne(f32x4.convert_i32x4_u(uints), floats));
  }
  return !v128.any_true(changed);
}

/** Gives false if any uint would not come back from its float. */
export function uintsToFloats(source: usize, stride: i32, width: i32, rows: i32, target: usize): bool {
  let changed = i32x4.splat(0);
  for (let row = rows - 1; row >= 0; row--, target += width << 2) {
    const from = source + row * stride;
    for (let i = 0; i < width << 2; i += 16) {
      const uints = v128.load(from + i);
      const floats = f32x4.convert_i32x4_u(uints);
      v128.store(target + i, floats);
      const isInRow = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(width - (i >> 2)));
      changed = v128.or(changed, v128.and(i32x4.ne(i32x4.trunc_sat_f32x4_u(floats), uints), isInRow));
    }
  }
  return !v128.any_true(changed);
}

/** From signed 32-bit integers to 16-bit ones. It may write 16 bytes past the end. */
export function narrowIntegers(source: usize, count: i32, target: usize): void {
  for (const end = target + (count << 1); target < end; source += 32, target += 16) {
    v128.store(target, i16x8.narrow_i32x4_s(v128.load(source), v128.load(source, 16)));
  }
}

/** A negative stride turns the rows over. */
export function copyRows(
  source: usize,
  sourceStride: i32,
  target: usize,
  targetStride: i32,
  bytes: i32,
  rows: i32,
): void {
  for (let row = 0; row < rows; row++) memory.copy(target + row * targetStride, source + row * sourceStride, bytes);
}
