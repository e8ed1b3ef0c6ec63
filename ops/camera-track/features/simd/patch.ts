// A patch is 16 × 16 samples of a picture. They are taken with the cubic B-spline, which softens by the same amount at
// every fraction of a pixel, so that grain does not draw a match towards half pixels.
import { plusProduct, sumOfLanes } from "../../../shared/simd/vectors";

export const SIDE = 16;
export const ROW_BYTES = SIDE * 4;
export const PATCH_BYTES = SIDE * ROW_BYTES;
export const SAMPLES: f32 = 256;
/** From the middle of a patch to its outer samples. */
export const REACH: f32 = 7.5;

const filteredRows = memory.data((SIDE + 3) * ROW_BYTES, 16);

/** The weights of the four pixels around a place that lies `fraction` beyond the second. */
function weightsAt(fraction: f32): v128 {
  const t = f32x4.splat(fraction);
  const square = plusProduct(f32x4(3, -6, 3, 0), f32x4(-1, 3, -3, 1), t);
  return f32x4.mul(plusProduct(f32x4(1, 4, 1, 0), plusProduct(f32x4(-3, 0, 3, 0), square, t), t), f32x4.splat(1 / 6.0));
}

function blendFour(first: usize, step: i32, weights: v128): v128 {
  let sum = f32x4.mul(v128.load(first), v128.shuffle<f32>(weights, weights, 0, 0, 0, 0));
  sum = plusProduct(sum, v128.load(first + step), v128.shuffle<f32>(weights, weights, 1, 1, 1, 1));
  sum = plusProduct(sum, v128.load(first + 2 * step), v128.shuffle<f32>(weights, weights, 2, 2, 2, 2));
  return plusProduct(sum, v128.load(first + 3 * step), v128.shuffle<f32>(weights, weights, 3, 3, 3, 3));
}

/** The patch whose sample (u, v) from its middle lies at (x + a·u + b·v, y + c·u + d·v). Edges repeat. */
export function cutOut(
  patch: usize,
  picture: usize,
  width: i32,
  height: i32,
  x: f32,
  y: f32,
  a: f32,
  b: f32,
  c: f32,
  d: f32,
): void {
  const right = f32x4.splat(<f32>width - 2.01);
  const top = f32x4.splat(<f32>height - 2.01);
  const one = f32x4.splat(1);
  for (let row = 0; row < SIDE; row++) {
    const v = <f32>row - REACH;
    for (let column = 0; column < SIDE; column += 4) {
      const u = f32x4.add(f32x4(0, 1, 2, 3), f32x4.splat(<f32>column - REACH));
      // In this order, a place that is NaN becomes 1.
      const across = f32x4.pmin(right, f32x4.pmax(one, plusProduct(f32x4.splat(x - 0.5 + b * v), u, f32x4.splat(a))));
      const up = f32x4.pmin(top, f32x4.pmax(one, plusProduct(f32x4.splat(y - 0.5 + d * v), u, f32x4.splat(c))));
      const left = f32x4.floor(across);
      const bottom = f32x4.floor(up);
      v128.store(filteredRows, i32x4.trunc_sat_f32x4_s(plusProduct(left, bottom, f32x4.splat(<f32>width))));
      v128.store(filteredRows, f32x4.sub(across, left), 16);
      v128.store(filteredRows, f32x4.sub(up, bottom), 32);
      for (let lane = 0; lane < 16; lane += 4) {
        const first = picture + (load<i32>(filteredRows + lane) - width - 1) * 4;
        const upright = inline.always(weightsAt(load<f32>(filteredRows + lane, 32)));
        const columns = inline.always(blendFour(first, width * 4, upright));
        const weighted = f32x4.mul(columns, inline.always(weightsAt(load<f32>(filteredRows + lane, 16))));
        store<f32>(patch + row * ROW_BYTES + column * 4 + lane, inline.always(sumOfLanes(weighted)));
      }
    }
  }
}

/** The patch around a place, neither turned nor scaled, so that all its samples share their weights. */
export function cutUpright(patch: usize, picture: usize, width: i32, height: i32, x: f32, y: f32): void {
  const left = floor<f32>(x - 0.5 - REACH);
  const bottom = floor<f32>(y - 0.5 - REACH);
  if (!(left >= 1 && bottom >= 1 && left < <f32>(width - SIDE - 1) && bottom < <f32>(height - SIDE - 1))) {
    cutOut(patch, picture, width, height, x, y, 1, 0, 0, 1);
    return;
  }
  const first = picture + ((<i32>bottom - 1) * width + <i32>left - 1) * 4;
  const across = weightsAt(x - 0.5 - REACH - left);
  const up = weightsAt(y - 0.5 - REACH - bottom);
  for (let row = 0; row < SIDE + 3; row++) {
    for (let at = 0; at < ROW_BYTES; at += 16)
      v128.store(
        filteredRows + row * ROW_BYTES + at,
        inline.always(blendFour(first + row * width * 4 + at, 4, across)),
      );
  }
  for (let at = 0; at < PATCH_BYTES; at += 16)
    v128.store(patch + at, inline.always(blendFour(filteredRows + at, ROW_BYTES, up)));
}

export function dot(a: usize, b: usize): f32 {
  let sum = f32x4.splat(0);
  for (let at = 0; at < PATCH_BYTES; at += 16) sum = plusProduct(sum, v128.load(a + at), v128.load(b + at));
  return sumOfLanes(sum);
}

export function subtractMean(patch: usize): void {
  let sum = f32x4.splat(0);
  for (let at = 0; at < PATCH_BYTES; at += 16) sum = f32x4.add(sum, v128.load(patch + at));
  const mean = f32x4.splat(sumOfLanes(sum) / SAMPLES);
  for (let at = 0; at < PATCH_BYTES; at += 16) v128.store(patch + at, f32x4.sub(v128.load(patch + at), mean));
}

/** Sets `target` to `target` × `own` + `other` × `share`. */
export function combine(target: usize, own: f32, other: usize, share: f32): void {
  for (let at = 0; at < PATCH_BYTES; at += 16) {
    const kept = f32x4.mul(v128.load(target + at), f32x4.splat(own));
    v128.store(target + at, plusProduct(kept, v128.load(other + at), f32x4.splat(share)));
  }
}

/** Gives a patch a mean of 0 and a variance of 1, and returns the gain. A flat patch becomes zeros. */
export function normalise(patch: usize): f32 {
  subtractMean(patch);
  const variance = dot(patch, patch) / SAMPLES;
  const gain: f32 = variance > 1e-12 ? 1 / sqrt<f32>(variance) : 0;
  combine(patch, gain, patch, 0);
  return gain;
}
