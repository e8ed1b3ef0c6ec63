// A cell is 8 by 8 pixels. Its patch has one more all round, for slopes. match/cells.ts describes the results.
import { isKnown, plusProduct, sumOfLanes } from "../../shared/simd/vectors";
import { resample } from "./resample";

const SIDE = 10;
const ROW = SIDE * 4;
const PATCH = SIDE * ROW;
const RESULT = 12 * 4;
const FEWEST_PIXELS: f32 = 24;

/** Samples the patch of each cell, with `margin` more pixels all round. `origins` holds the x and y of each one's first pixel. */
export function cutCells(
  patches: usize,
  origins: usize,
  count: i32,
  margin: i32,
  source: usize,
  width: i32,
  height: i32,
  matrix: usize,
): void {
  const side = SIDE + 2 * margin;
  for (let cell = 0; cell < count; cell++) {
    const left = load<f32>(origins + cell * 8) - 1 - <f32>margin;
    const bottom = load<f32>(origins + cell * 8, 4) - 1 - <f32>margin;
    resample(patches + cell * side * side * 4, left, bottom, side, side, source, width, height, matrix);
  }
}

/**
 * Replaces the known pixels of patches by blurs of wider ones, whose side is `wide`. Each tap is two floats: an offset
 * in a wide patch, and a weight.
 */
export function blurCells(patches: usize, widePatches: usize, count: i32, wide: i32, taps: usize, tapCount: i32): void {
  for (let cell = 0; cell < count; cell++) {
    for (let y = 0; y < SIDE; y++) {
      const row = patches + cell * PATCH + y * ROW;
      const source = widePatches + (cell * wide + y) * wide * 4;
      // Times 0 keeps NaN, and clears the rest.
      let left = f32x4.mul(v128.load(row), f32x4.splat(0));
      let middle = f32x4.mul(v128.load(row, 12), f32x4.splat(0));
      let right = f32x4.mul(v128.load(row, 24), f32x4.splat(0));
      for (let tap = taps; tap < taps + tapCount * 8; tap += 8) {
        const at = source + <i32>load<f32>(tap) * 4;
        const weight = v128.load32_splat(tap, 4);
        left = plusProduct(left, v128.load(at), weight);
        middle = plusProduct(middle, v128.load(at, 12), weight);
        right = plusProduct(right, v128.load(at, 24), weight);
      }
      v128.store(row, left);
      v128.store(row, middle, 12);
      v128.store(row, right, 24);
    }
  }
}

/** The offset in a patch of one of the cell's 16 vectors. */
function offsetOf(vector: i32): usize {
  return ((vector >> 1) + 1) * ROW + (vector & 1) * 16 + 4;
}

function slopeAcross(at: usize): v128 {
  return f32x4.sub(v128.load(at + 4), v128.load(at - 4));
}

function slopeUp(at: usize): v128 {
  return f32x4.sub(v128.load(at + ROW), v128.load(at - ROW));
}

/** For each of a cell's vectors, the lanes in which both patches have a value and slopes. */
const USABLE = memory.data(256, 16);

function markUsable(ours: usize, theirs: usize): f32 {
  let count = 0;
  for (let vector = 0; vector < 16; vector++) {
    const a = ours + offsetOf(vector);
    const b = theirs + offsetOf(vector);
    const slopes = f32x4.add(f32x4.add(slopeAcross(a), slopeUp(a)), f32x4.add(slopeAcross(b), slopeUp(b)));
    const usable = isKnown(f32x4.add(slopes, f32x4.add(v128.load(a), v128.load(b))));
    v128.store(USABLE + vector * 16, usable);
    count += popcnt(i32x4.bitmask(usable));
  }
  return <f32>count;
}

function usableOf(lanes: v128, vector: i32): v128 {
  return v128.and(lanes, v128.load(USABLE + vector * 16));
}

function meanOf(patch: usize, count: f32): f32 {
  let sum = f32x4.splat(0);
  for (let vector = 0; vector < 16; vector++)
    sum = f32x4.add(sum, usableOf(v128.load(patch + offsetOf(vector)), vector));
  return sumOfLanes(sum) / count;
}

/** The standard deviation, raised so that the rounding of a flat patch does not pass for detail. */
function contrastOf(patch: usize, mean: f32, count: f32): f32 {
  let sum = f32x4.splat(0);
  for (let vector = 0; vector < 16; vector++) {
    const value = usableOf(f32x4.sub(v128.load(patch + offsetOf(vector)), f32x4.splat(mean)), vector);
    sum = plusProduct(sum, value, value);
  }
  const variance = sumOfLanes(sum) / count;
  return variance > mean * mean * 1e-7 ? sqrt(variance) : 0;
}

function compare(result: usize, ours: usize, theirs: usize): void {
  memory.fill(result, 0, RESULT);
  const count = markUsable(ours, theirs);
  if (count < FEWEST_PIXELS) return;
  const ourMean = meanOf(ours, count);
  const theirMean = meanOf(theirs, count);
  const ourContrast = contrastOf(ours, ourMean, count);
  const theirContrast = contrastOf(theirs, theirMean, count);
  store<f32>(result, count);
  store<f32>(result, 2, 4);
  if (ourContrast === 0 || theirContrast === 0) return;

  // Each patch is scaled to unit contrast. (x, y) is then their mean slope, and (p, q) half the slopes' difference.
  const ourGain = f32x4.splat(1 / ourContrast);
  const theirGain = f32x4.splat(1 / theirContrast);
  const quarter = f32x4.splat(0.25);
  const zero = f32x4.splat(0);
  // biome-ignore format: sums, each named after its factors
  let sx = zero, sy = zero, xx = zero, xy = zero, yy = zero, xr = zero, yr = zero, rr = zero,
    sp = zero, sq = zero, pp = zero, pq = zero, qq = zero, xm = zero, ym = zero;
  for (let vector = 0; vector < 16; vector++) {
    const a = ours + offsetOf(vector);
    const b = theirs + offsetOf(vector);
    const our = f32x4.mul(f32x4.sub(v128.load(a), f32x4.splat(ourMean)), ourGain);
    const their = f32x4.mul(f32x4.sub(v128.load(b), f32x4.splat(theirMean)), theirGain);
    const ourX = f32x4.mul(slopeAcross(a), ourGain);
    const ourY = f32x4.mul(slopeUp(a), ourGain);
    const theirX = f32x4.mul(slopeAcross(b), theirGain);
    const theirY = f32x4.mul(slopeUp(b), theirGain);
    const r = usableOf(f32x4.sub(our, their), vector);
    const m = usableOf(f32x4.add(our, their), vector);
    const x = usableOf(f32x4.mul(f32x4.add(ourX, theirX), quarter), vector);
    const y = usableOf(f32x4.mul(f32x4.add(ourY, theirY), quarter), vector);
    const p = usableOf(f32x4.mul(f32x4.sub(ourX, theirX), quarter), vector);
    const q = usableOf(f32x4.mul(f32x4.sub(ourY, theirY), quarter), vector);
    sx = f32x4.add(sx, x);
    sy = f32x4.add(sy, y);
    sp = f32x4.add(sp, p);
    sq = f32x4.add(sq, q);
    xx = plusProduct(xx, x, x);
    xy = plusProduct(xy, x, y);
    yy = plusProduct(yy, y, y);
    pp = plusProduct(pp, p, p);
    pq = plusProduct(pq, p, q);
    qq = plusProduct(qq, q, q);
    xr = plusProduct(xr, x, r);
    yr = plusProduct(yr, y, r);
    xm = plusProduct(xm, x, m);
    ym = plusProduct(ym, y, m);
    rr = plusProduct(rr, r, r);
  }

  // The part of a shift that a change of offset or gain would explain says nothing of the motion, and is taken out.
  const lit = max<f32>(4 * count - sumOfLanes(rr), 1);
  const shared = covariance(xx, sx, sx, count) + covariance(yy, sy, sy, count);
  const unshared = covariance(pp, sp, sp, count) + covariance(qq, sq, sq, count);
  store<f32>(result, sumOfLanes(rr) / count, 4);
  store<f32>(result, (shared - unshared) / (shared + unshared + 0.01), 8);
  store<f32>(result, (shared * ourContrast * ourContrast) / (abs(ourMean) + ourContrast), 12);
  store<f32>(result, covariance(xx, sx, sx, count) - (sumOfLanes(xm) * sumOfLanes(xm)) / lit, 16);
  store<f32>(result, covariance(xy, sx, sy, count) - (sumOfLanes(xm) * sumOfLanes(ym)) / lit, 20);
  store<f32>(result, covariance(yy, sy, sy, count) - (sumOfLanes(ym) * sumOfLanes(ym)) / lit, 24);
  store<f32>(result, sumOfLanes(xr), 28);
  store<f32>(result, sumOfLanes(yr), 32);
  store<f32>(result, covariance(pp, sp, sp, count), 36);
  store<f32>(result, covariance(pq, sp, sq, count), 40);
  store<f32>(result, covariance(qq, sq, sq, count), 44);
}

/** The sum of the products of two values about their means. */
function covariance(products: v128, firsts: v128, seconds: v128, count: f32): f32 {
  return sumOfLanes(products) - (sumOfLanes(firsts) * sumOfLanes(seconds)) / count;
}

export function compareCells(results: usize, ours: usize, theirs: usize, count: i32): void {
  for (let cell = 0; cell < count; cell++) compare(results + cell * RESULT, ours + cell * PATCH, theirs + cell * PATCH);
}
