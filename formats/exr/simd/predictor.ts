// ZIP and RLE put the even bytes before the odd ones, then store each byte as its step from the last, plus 128.
import { splat8, splat16, zipHigh8, zipLow8 } from "./vectors";

/** Two running sums: one of the even bytes, and one of the odd. */
function runningSums(pairs: v128, zero: v128): v128 {
  let sums = i8x16.add(pairs, v128.shuffle<u16>(zero, pairs, 7, 8, 9, 10, 11, 12, 13, 14));
  sums = i8x16.add(sums, v128.shuffle<u16>(zero, sums, 6, 7, 8, 9, 10, 11, 12, 13));
  return i8x16.add(sums, v128.shuffle<u16>(zero, sums, 4, 5, 6, 7, 8, 9, 10, 11));
}

function lastPair(pairs: v128): v128 {
  return v128.shuffle<u16>(pairs, pairs, 7, 7, 7, 7, 7, 7, 7, 7);
}

/** The byte that `count` steps lead to. */
function follow(steps: usize, count: i32): i32 {
  let sums = i8x16.splat(0);
  let i = 0;
  for (; i + 32 <= count; i += 32) sums = i8x16.add(sums, i8x16.add(v128.load(steps + i), v128.load(steps + i, 16)));
  sums = runningSums(sums, i8x16.splat(0));
  let total = <i32>i8x16.extract_lane_u(sums, 14) + <i32>i8x16.extract_lane_u(sums, 15);
  for (; i < count; i++) total += load<u8>(steps + i);
  return total + ((count + 1) << 7);
}

/** `size` is even. May write 32 bytes too many. */
export function undoPrediction(source: usize, size: i32, target: usize): void {
  const count = size >> 1;
  const zero = splat8(0);
  const bias = splat8(128);
  let last = splat16(128 | (follow(source, count) << 8));
  for (const end = source + count; source < end; source += 16, target += 32) {
    const even = v128.xor(v128.load(source), bias);
    const odd = v128.xor(v128.load(source + count), bias);
    const first = i8x16.add(inline.always(runningSums(zipLow8(even, odd), zero)), last);
    const second = i8x16.add(inline.always(runningSums(zipHigh8(even, odd), zero)), lastPair(first));
    last = lastPair(second);
    v128.store(target, first);
    v128.store(target, second, 16);
  }
}

/** `size` is even. Reads the two bytes before `source`. */
export function predict(source: usize, size: i32, target: usize): void {
  const count = size >> 1;
  const bias = splat8(128);
  const lowByte = splat16(0xff);
  let i = 0;
  for (; i + 16 <= count; i += 16) {
    const from = source + (i << 1) - 2;
    const a = v128.xor(i8x16.sub(v128.load(from, 2), v128.load(from)), bias);
    const b = v128.xor(i8x16.sub(v128.load(from, 18), v128.load(from, 16)), bias);
    v128.store(target + i, i8x16.narrow_i16x8_u(v128.and(a, lowByte), v128.and(b, lowByte)));
    v128.store(target + count + i, i8x16.narrow_i16x8_u(i16x8.shr_u(a, 8), i16x8.shr_u(b, 8)));
  }
  for (; i < count; i++) {
    const from = source + (i << 1) - 2;
    store<u8>(target + i, load<u8>(from, 2) - load<u8>(from) + 128);
    store<u8>(target + count + i, load<u8>(from, 3) - load<u8>(from, 1) + 128);
  }
  store<u8>(target, load<u8>(source));
  store<u8>(target + count, load<u8>(source, 1) - load<u8>(source + size - 2) + 128);
}
