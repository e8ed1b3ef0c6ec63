// B44 packs 4 × 4 halves into 14 bytes: the first one, a shift, and 15 steps of 6 bits. A flat square takes 3 bytes.
const FLAT_SHIFT = 13;

/** The halves are stored as numbers that sort as their values do. */
function toHalves(sorted: v128): v128 {
  return v128.xor(sorted, v128.or(v128.not(i16x8.shr_s(sorted, 15)), i16x8.splat(-0x8000)));
}

/** The four 6-bit fields of three bytes, as steps, in the four words of the result. */
function column(at: usize, shift: i32): v128 {
  const bits = ((<u64>load<u8>(at)) << 16) | ((<u64>load<u8>(at, 1)) << 8) | <u64>load<u8>(at, 2);
  const fields = (bits >> 18) | ((bits << 4) & 0x3f0000) | ((bits << 26) & 0x3f00000000) | ((bits & 0x3f) << 48);
  return i16x8.shl(i16x8.sub(i64x2.splat(fields), i16x8.splat(32)), shift);
}

function unpackSquare(source: usize, shift: i32, target: usize, stride: i32): void {
  const first = <i16>(((<i32>load<u8>(source)) << 8) | load<u8>(source, 1));
  let top = i16x8.splat(first);
  let bottom = top;
  if (shift < FLAT_SHIFT) {
    // The steps run down the first column, and from there along each row.
    let a = i16x8.replace_lane(inline.always(column(source + 2, shift)), 0, first);
    a = i16x8.add(a, i64x2.shl(a, 16));
    a = i16x8.add(a, i64x2.shl(a, 32));
    const b = i16x8.add(a, inline.always(column(source + 5, shift)));
    const c = i16x8.add(b, inline.always(column(source + 8, shift)));
    const d = i16x8.add(c, inline.always(column(source + 11, shift)));
    const left = v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
    const right = v128.shuffle<u16>(c, d, 0, 8, 1, 9, 2, 10, 3, 11);
    top = v128.shuffle<u32>(left, right, 0, 4, 1, 5);
    bottom = v128.shuffle<u32>(left, right, 2, 6, 3, 7);
  }
  top = inline.always(toHalves(top));
  bottom = inline.always(toHalves(bottom));
  v128.store64_lane(target, top, 0);
  v128.store64_lane(target + stride, top, 1);
  v128.store64_lane(target + 2 * stride, bottom, 0);
  v128.store64_lane(target + 3 * stride, bottom, 1);
}

/** Fills a plane of whole squares or, with no `target`, skips it. Gives where the next starts, or 0 if it is cut off. */
export function unpackSquares(source: usize, end: usize, across: i32, down: i32, target: usize): usize {
  for (let y = 0; y < down; y++) {
    for (let x = 0; x < across; x++) {
      const shift = <i32>load<u8>(source, 2) >> 2;
      if (target) inline.always(unpackSquare(source, shift, target + ((4 * y * across + x) << 3), across << 3));
      source += shift < FLAT_SHIFT ? 14 : 3;
      if (source > end) return 0;
    }
  }
  return source;
}
