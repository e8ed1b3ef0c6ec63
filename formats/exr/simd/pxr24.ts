// A PXR24 row holds each sample as its step from the last: all the top bytes, then all the next ones, and so on.
import { zipHigh16, zipLow8, zipLow16 } from "./vectors";

function up2(words: v128, zero: v128): v128 {
  return v128.shuffle<u16>(zero, words, 7, 8, 9, 10, 11, 12, 13, 14);
}

function up4(words: v128, zero: v128): v128 {
  return v128.shuffle<u32>(zero, words, 3, 4, 5, 6);
}

function up8(words: v128, zero: v128): v128 {
  return v128.shuffle<u64>(zero, words, 1, 2);
}

function storeSums32(target: usize, steps: v128, before: v128, zero: v128): v128 {
  const pairs = i32x4.add(steps, up4(steps, zero));
  const sums = i32x4.add(i32x4.add(pairs, up8(pairs, zero)), before);
  v128.store(target, sums);
  return v128.shuffle<u32>(sums, sums, 3, 3, 3, 3);
}

/** 2 `planes` give halves, 3 give floats and 4 give integers. May write 32 bytes too many. */
export function sumSteps(source: usize, count: i32, planes: i32, target: usize): void {
  const zero = i32x4.splat(0);
  let last = zero;
  for (const end = source + count; source < end; source += 8) {
    const upper = zipLow8(v128.load64_zero(source + count), v128.load64_zero(source));
    if (planes === 2) {
      let sums = i16x8.add(upper, up2(upper, zero));
      sums = i16x8.add(sums, up4(sums, zero));
      sums = i16x8.add(i16x8.add(sums, up8(sums, zero)), last);
      v128.store(target, sums);
      last = v128.shuffle<u16>(sums, sums, 7, 7, 7, 7, 7, 7, 7, 7);
      target += 16;
    } else {
      const lower = zipLow8(
        planes === 4 ? v128.load64_zero(source + 3 * count) : zero,
        v128.load64_zero(source + 2 * count),
      );
      last = inline.always(storeSums32(target, zipLow16(lower, upper), last, zero));
      last = inline.always(storeSums32(target + 16, zipHigh16(lower, upper), last, zero));
      target += 32;
    }
  }
}
