import { isKnown, plusProduct, sumOfLanes } from "../../shared/simd/vectors";

const BLOCK = memory.data(256, 16);

/** Copies 8 by 8 pixels to `BLOCK` with a mean of 0 and a length of 1. False if they are flat, or mostly unknown. */
function takeBlock(first: usize, step: i32): bool {
  let sum = f32x4.splat(0);
  let count = 0;
  for (let vector = 0; vector < 16; vector++) {
    const value = v128.load(first + (vector >> 1) * step + (vector & 1) * 16);
    v128.store(BLOCK + vector * 16, value);
    sum = f32x4.add(sum, v128.and(value, isKnown(value)));
    count += popcnt(i32x4.bitmask(isKnown(value)));
  }
  if (count < 32) return false;
  const mean = sumOfLanes(sum) / <f32>count;
  let squares = f32x4.splat(0);
  for (let at = BLOCK; at < BLOCK + 256; at += 16) {
    const value = v128.and(f32x4.sub(v128.load(at), f32x4.splat(mean)), isKnown(v128.load(at)));
    v128.store(at, value);
    squares = plusProduct(squares, value, value);
  }
  const gain = f32x4.splat(1 / sqrt(sumOfLanes(squares)));
  for (let at = BLOCK; at < BLOCK + 256; at += 16) v128.store(at, f32x4.mul(v128.load(at), gain));
  return sumOfLanes(squares) > mean * mean * 1e-4;
}

/** For the 8 by 8 pixels that start at each place, 1 over their length about their mean. */
function fillGains(gains: usize, area: usize, width: i32, height: i32): void {
  for (let at = 0; at < (height - 7) * width * 4; at += 16) {
    const base = v128.load(area + at);
    let sum = f32x4.splat(0);
    let squares = f32x4.mul(f32x4.mul(base, base), f32x4.splat(1e-4));
    for (let pixel = 0; pixel < 64; pixel++) {
      const value = f32x4.sub(v128.load(area + at + ((pixel >> 3) * width + (pixel & 7)) * 4), base);
      sum = f32x4.add(sum, value);
      squares = plusProduct(squares, value, value);
    }
    const spread = f32x4.sub(squares, f32x4.mul(f32x4.mul(sum, sum), f32x4.splat(1 / 64.0)));
    v128.store(gains + at, f32x4.div(f32x4.splat(1), f32x4.sqrt(spread)));
  }
}

/** The products of `BLOCK` with the 8 by 8 pixels at four neighbouring places. */
function correlate(first: usize, step: i32): v128 {
  let left = f32x4.splat(0);
  let right = f32x4.splat(0);
  for (let row = 0; row < 8; row++) {
    const at = first + row * step;
    const weights = BLOCK + row * 32;
    for (let x = 0; x < 16; x += 4) {
      left = plusProduct(left, v128.load(at + x), v128.load32_splat(weights + x));
      right = plusProduct(right, v128.load(at + x, 16), v128.load32_splat(weights + x, 16));
    }
  }
  return f32x4.add(left, right);
}

/**
 * Scores each place of a stamp in an area. Each block of the stamp votes by a high power of its own correlation, so
 * those that are covered or unknown only abstain. `scores` and `gains` are laid out as the area is.
 */
export function scoreShifts(
  scores: usize,
  stamp: usize,
  stampWidth: i32,
  stampHeight: i32,
  area: usize,
  width: i32,
  height: i32,
  gains: usize,
): void {
  const step = width * 4;
  memory.fill(scores, 0, step * height);
  fillGains(gains, area, width, height);
  for (let bottom = 0; bottom + 8 <= stampHeight; bottom += 8) {
    for (let left = 0; left + 8 <= stampWidth; left += 8) {
      if (!takeBlock(stamp + (bottom * stampWidth + left) * 4, stampWidth * 4)) continue;
      for (let y = 0; y <= height - stampHeight; y++) {
        for (let x = 0; x <= width - stampWidth; x += 4) {
          const at = (y + bottom) * step + (x + left) * 4;
          const gain = v128.load(gains + at);
          if (!v128.any_true(isKnown(gain))) continue;
          const correlation = f32x4.mul(correlate(area + at, step), gain);
          const vote = v128.and(f32x4.mul(correlation, correlation), f32x4.gt(correlation, f32x4.splat(0)));
          const score = scores + y * step + x * 4;
          v128.store(score, plusProduct(v128.load(score), f32x4.mul(vote, vote), vote));
        }
      }
    }
  }
}
