// Both directions filter by 1 4 6 4 1, so that a pyramid's levels are cubic B-splines, which show no grid.
import { everyOther } from "../../shared/simd/halve";

function binomial(a: v128, b: v128, c: v128, d: v128, e: v128): v128 {
  const outer = f32x4.mul(f32x4.add(a, e), f32x4.splat(1 / 16.0));
  const inner = f32x4.mul(f32x4.add(b, d), f32x4.splat(4 / 16.0));
  return f32x4.add(f32x4.add(outer, inner), f32x4.mul(c, f32x4.splat(6 / 16.0)));
}

/** The fine pixel that lies on the coarse pixel `b`. */
function atCentre(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(f32x4.add(a, c), f32x4.splat(1 / 8.0)), f32x4.mul(b, f32x4.splat(6 / 8.0)));
}

function between(a: v128, b: v128): v128 {
  return f32x4.mul(f32x4.add(a, b), f32x4.splat(0.5));
}

/** The source has 2 × width + 3 by 2 × height + 3 pixels, and `row` has room for one of its rows. */
export function halve(target: usize, source: usize, width: usize, height: usize, row: usize): void {
  const step: usize = (width * 2 + 3) * 4;
  for (let y: usize = 0; y < height; y++) {
    for (let x: usize = 0; x < step; x += 16) {
      const at = source + y * step * 2 + x;
      const low = v128.load(at + step);
      const middle = v128.load(at + step * 2);
      v128.store(row + x, binomial(v128.load(at), low, middle, v128.load(at + step * 3), v128.load(at + step * 4)));
    }
    for (let x: usize = 0; x < width * 4; x += 16) {
      const at = row + x * 2;
      const sum = binomial(
        everyOther(at),
        everyOther(at + 4),
        everyOther(at + 8),
        everyOther(at + 12),
        everyOther(at + 16),
      );
      v128.store(target + y * width * 4 + x, sum);
    }
  }
}

/**
 * Enlarges the source and multiplies it by `gain`. The target's first pixel lies `left` and `bottom` fine pixels, each 0
 * or 1, beyond the source's pixel (1, 1). `row` has room for three of the source's rows, and 16 more pixels.
 */
export function enlarge(
  target: usize,
  source: usize,
  width: usize,
  height: usize,
  sourceWidth: usize,
  left: usize,
  bottom: usize,
  gain: f32,
  row: usize,
): void {
  const step = sourceWidth * 4;
  const wide = row + step + 32;
  for (let y: usize = 0; y < height; y++) {
    const isBetween = ((y + bottom) & 1) !== 0;
    for (let x: usize = 0; x < step; x += 16) {
      const at = source + ((y + bottom) >> 1) * step + x;
      const middle = v128.load(at + step);
      const high = v128.load(at + step * 2);
      const value = isBetween ? between(middle, high) : atCentre(v128.load(at), middle, high);
      v128.store(row + x, f32x4.mul(value, f32x4.splat(gain)));
    }
    for (let x: usize = 0; x + 8 < step; x += 16) {
      const even = atCentre(v128.load(row + x), v128.load(row + x, 4), v128.load(row + x, 8));
      const odd = between(v128.load(row + x, 4), v128.load(row + x, 8));
      v128.store(wide + x * 2, v128.shuffle<f32>(even, odd, 0, 4, 1, 5));
      v128.store(wide + x * 2, v128.shuffle<f32>(even, odd, 2, 6, 3, 7), 16);
    }
    memory.copy(target + y * width * 4, wide + left * 4, width * 4);
  }
}

export function addTo(target: usize, source: usize, count: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    v128.store(target + at, f32x4.add(v128.load(target + at), v128.load(source + at)));
  }
}
