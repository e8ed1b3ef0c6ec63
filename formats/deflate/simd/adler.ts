import { sumLanes } from "./words";

const MODULUS: u32 = 65521;
/** The most bytes whose running totals fit 16-bit lanes. */
const GROUP: u32 = 256;
/** The most bytes whose totals fit 32 bits. */
const BATCH: u32 = 4096;
/** How often each byte of a vector enters the second sum: the even bytes, then the odd ones. */
const WEIGHTS = memory.data<u16>([16, 14, 12, 10, 8, 6, 4, 2, 15, 13, 11, 9, 7, 5, 3, 1], 16);

let low: u32 = 0;
let high: u32 = 0;

/** The checksum of RFC 1950. */
export function adler32(start: usize, end: usize): u32 {
  low = 1;
  high = 0;
  let at = start;
  while (end - at >= GROUP) {
    const size = min<u32>(BATCH, <u32>(end - at) & ~(GROUP - 1));
    addBatch(at, size);
    at += size;
  }
  for (; at < end; at++) {
    low += load<u8>(at);
    high += low;
  }
  return ((high % MODULUS) << 16) | (low % MODULUS);
}

function addBatch(start: usize, size: u32): void {
  let sum = i32x4.splat(0);
  let weighted = sum;
  for (let group = start; group < start + size; group += GROUP) {
    // Whole lanes are summed with wrap-round, and the odd bytes are taken out afterwards.
    let both = i32x4.splat(0);
    let odd = both;
    let earlierBoth = both;
    let earlierOdd = both;
    for (let at = group; at < group + GROUP; at += 32) {
      const first = v128.load(at);
      const second = v128.load(at, 16);
      const halfwayBoth = i16x8.add(both, first);
      const halfwayOdd = i16x8.add(odd, i16x8.shr_u(first, 8));
      earlierBoth = i16x8.add(earlierBoth, i16x8.add(both, halfwayBoth));
      earlierOdd = i16x8.add(earlierOdd, i16x8.add(odd, halfwayOdd));
      both = i16x8.add(halfwayBoth, second);
      odd = i16x8.add(halfwayOdd, i16x8.shr_u(second, 8));
    }
    const even = i16x8.sub(both, i16x8.shl(odd, 8));
    const earlier = i16x8.add(i16x8.sub(earlierBoth, i16x8.shl(earlierOdd, 8)), earlierOdd);
    weighted = i32x4.add(weighted, i32x4.shl(sum, 8));
    weighted = i32x4.add(weighted, i32x4.shl(i32x4.extadd_pairwise_i16x8_u(earlier), 4));
    weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(even, v128.load(WEIGHTS)));
    weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(odd, v128.load(WEIGHTS, 16)));
    sum = i32x4.add(sum, i32x4.extadd_pairwise_i16x8_u(i16x8.add(even, odd)));
  }
  high = (high + low * size + sumLanes(weighted)) % MODULUS;
  low = (low + sumLanes(sum)) % MODULUS;
}
