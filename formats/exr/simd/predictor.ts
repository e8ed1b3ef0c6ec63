// ZIP and RLE put the even bytes before the odd ones, then store each byte as its step from the last, plus 128.
import { splat8, splat16, zipHigh8, zipLow8 } from "./vectors";

function runningSum(bytes: v128, zero: v128): v128 {
  let sum = i8x16.add(
    bytes,
    i8x16.shuffle(zero, bytes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30),
  );
  sum = i8x16.add(sum, i8x16.shuffle(zero, sum, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29));
  sum = i8x16.add(sum, i8x16.shuffle(zero, sum, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27));
  return i8x16.add(sum, i8x16.shuffle(zero, sum, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23));
}

function lastByte(bytes: v128): v128 {
  return i8x16.shuffle(bytes, bytes, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15);
}

/** The byte that `count` steps lead to. */
function follow(steps: usize, count: i32): i32 {
  let sums = i8x16.splat(0);
  let i = 0;
  for (; i + 32 <= count; i += 32) sums = i8x16.add(sums, i8x16.add(v128.load(steps + i), v128.load(steps + i, 16)));
  let total = <i32>i8x16.extract_lane_u(runningSum(sums, i8x16.splat(0)), 15);
  for (; i < count; i++) total += load<u8>(steps + i);
  return total + ((count + 1) << 7);
}

/** `size` is even. May write 32 bytes too many. */
export function undoPrediction(source: usize, size: i32, target: usize): void {
  const count = size >> 1;
  const zero = splat8(0);
  const bias = splat8(128);
  let lastEven = bias;
  let lastOdd = splat8(follow(source, count));
  for (const end = source + count; source < end; source += 16, target += 32) {
    const even = i8x16.add(inline.always(runningSum(v128.xor(v128.load(source), bias), zero)), lastEven);
    const odd = i8x16.add(inline.always(runningSum(v128.xor(v128.load(source + count), bias), zero)), lastOdd);
    lastEven = lastByte(even);
    lastOdd = lastByte(odd);
    v128.store(target, zipLow8(even, odd));
    v128.store(target, zipHigh8(even, odd), 16);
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
