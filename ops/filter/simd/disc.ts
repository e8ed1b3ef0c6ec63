/** The greatest of `count` values, at the byte offsets that are listed at `offsets`. */
function greatest(at: usize, offsets: usize, count: usize): v128 {
  let even = f32x4.splat(-Infinity);
  let odd = even;
  // The lists have an even length, so that two maxima can be under way at once.
  for (let tap = offsets; tap < offsets + count * 4; tap += 8) {
    even = f32x4.pmax(even, v128.load(at + load<i32>(tap)));
    odd = f32x4.pmax(odd, v128.load(at + load<i32>(tap, 4)));
  }
  return f32x4.pmax(even, odd);
}

function between(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), share));
}

/**
 * Writes a row of maxima over a disc: of the pixels inside it, and of bilinear samples on its rim. `taps` lists the
 * byte offsets of `inside` pixels, then of the `outside` ones that the samples read. Each of the `samples` follows, as
 * the offset of its lower left pixel and its two fractions.
 */
export function discRow(
  target: usize,
  source: usize,
  width: usize,
  sourceWidth: usize,
  taps: usize,
  inside: usize,
  outside: usize,
  samples: usize,
): void {
  const rim = taps + (inside + outside) * 4;
  for (let x: usize = 0; x < width * 4; x += 16) {
    const at = source + x;
    let most = greatest(at, taps, inside);
    // No sample can exceed the pixels that it reads, so the flat parts of a matte need none.
    const limit = greatest(at, taps + inside * 4, outside);
    if (v128.any_true(f32x4.gt(limit, most))) {
      for (let sample = rim; sample < rim + samples * 12; sample += 12) {
        const low = at + load<i32>(sample);
        const high = low + sourceWidth * 4;
        const across = v128.load32_splat(sample, 4);
        const below = between(v128.load(low), v128.load(low, 4), across);
        const above = between(v128.load(high), v128.load(high, 4), across);
        most = f32x4.pmax(most, f32x4.pmin(between(below, above, v128.load32_splat(sample, 8)), limit));
      }
    }
    v128.store(target + x, most);
  }
}
