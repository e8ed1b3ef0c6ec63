// A pattern is three patches in a row: normalised values, and their slopes across and up.
import { plusProduct } from "../../../shared/simd/vectors";
import { combine, cutUpright, dot, normalise, PATCH_BYTES, REACH, SAMPLES, subtractMean } from "./patch";

const MOST_SLIDES = 10;
/** In pixels. */
const SETTLED: f32 = 0.05;
/** The six numbers of a pose, a gain and an offset. */
const UNKNOWNS = 8;

const spare = memory.data(PATCH_BYTES, 16);
const passingPattern = memory.data(3 * PATCH_BYTES, 16);
const terms = memory.data((UNKNOWNS + 1) * PATCH_BYTES, 16);

export function takePattern(pattern: usize, picture: usize, width: i32, height: i32, x: f32, y: f32): void {
  cutUpright(pattern, picture, width, height, x, y);
  const gain = normalise(pattern);
  for (let axis = 0; axis < 2; axis++) {
    const slope = pattern + (axis + 1) * PATCH_BYTES;
    const across: f32 = axis === 0 ? 0.25 : 0;
    const up: f32 = 0.25 - across;
    cutUpright(slope, picture, width, height, x + across, y + up);
    cutUpright(spare, picture, width, height, x - across, y - up);
    combine(slope, 2 * gain, spare, -2 * gain);
  }
}

/** The correlation of a pattern with a patch, which it normalises. */
export function likeness(pattern: usize, patch: usize): f32 {
  normalise(patch);
  return dot(pattern, patch) / SAMPLES;
}

/**
 * Moves the two floats at `place` to where the picture `after` shows what `before` does around (x, y), whatever its
 * gain and offset. Gives their correlation. These are the Gauss-Newton steps of Lucas and Kanade.
 */
export function slide(place: usize, before: usize, after: usize, width: i32, height: i32, x: f32, y: f32): f32 {
  takePattern(passingPattern, before, width, height, x, y);
  const slopeX = passingPattern + PATCH_BYTES;
  const slopeY = slopeX + PATCH_BYTES;
  for (let slope = slopeX; slope <= slopeY; slope += PATCH_BYTES) {
    // What a change of gain or offset could explain as well says nothing of the move.
    subtractMean(slope);
    combine(slope, 1, passingPattern, -dot(slope, passingPattern) / SAMPLES);
  }
  // A little stiffness keeps a patch on a straight edge from running along it.
  const stiffness = <f32>0.005 * (dot(slopeX, slopeX) + dot(slopeY, slopeY)) + <f32>1e-6;
  const xx = dot(slopeX, slopeX) + stiffness;
  const xy = dot(slopeX, slopeY);
  const yy = dot(slopeY, slopeY) + stiffness;
  let correlation: f32 = 0;
  for (let step = 0; step < MOST_SLIDES; step++) {
    cutUpright(spare, after, width, height, load<f32>(place), load<f32>(place, 4));
    correlation = likeness(passingPattern, spare);
    const alongX = dot(slopeX, spare);
    const alongY = dot(slopeY, spare);
    const across = (yy * alongX - xy * alongY) / (xx * yy - xy * xy);
    const up = (xx * alongY - xy * alongX) / (xx * yy - xy * xy);
    store<f32>(place, load<f32>(place) - across);
    store<f32>(place, load<f32>(place, 4) - up, 4);
    if (abs(across) + abs(up) < SETTLED) break;
  }
  return correlation;
}

/**
 * Sums the equations for the step that would bring a pattern onto a normalised patch, as a 9 × 9 lower triangle by rows.
 * The terms are the changes of the shape's a, b, c and d, of x and y, and of gain and offset, and then the misfit.
 * Samples count less towards the corners, and where their squared misfit is over `tolerance`, as behind a passing thing.
 */
export function sumAlignment(sums: usize, pattern: usize, patch: usize, tolerance: f32): void {
  const one = f32x4.splat(1);
  for (let at = 0; at < PATCH_BYTES; at += 16) {
    const u = f32x4.add(f32x4(0, 1, 2, 3), f32x4.splat(<f32>((at >> 2) & 15) - REACH));
    const v = f32x4.splat(<f32>(at >> 6) - REACH);
    const value = v128.load(pattern + at);
    const slopeX = v128.load(pattern + at + PATCH_BYTES);
    const slopeY = v128.load(pattern + at + 2 * PATCH_BYTES);
    const misfit = f32x4.sub(v128.load(patch + at), value);
    // On an edge, a misfit is expected: it is what half a pixel's move or a little blur gives.
    const allowed = plusProduct(
      f32x4.splat(tolerance),
      plusProduct(f32x4.mul(slopeX, slopeX), slopeY, slopeY),
      f32x4.splat(0.25),
    );
    const falloff = plusProduct(one, plusProduct(f32x4.mul(u, u), v, v), f32x4.splat(-1 / 128.0));
    const root = f32x4.mul(falloff, f32x4.sqrt(f32x4.div(allowed, plusProduct(allowed, misfit, misfit))));
    const x = f32x4.mul(slopeX, root);
    const y = f32x4.mul(slopeY, root);
    v128.store(terms + at, f32x4.mul(x, u));
    v128.store(terms + at + PATCH_BYTES, f32x4.mul(x, v));
    v128.store(terms + at + 2 * PATCH_BYTES, f32x4.mul(y, u));
    v128.store(terms + at + 3 * PATCH_BYTES, f32x4.mul(y, v));
    v128.store(terms + at + 4 * PATCH_BYTES, x);
    v128.store(terms + at + 5 * PATCH_BYTES, y);
    v128.store(terms + at + 6 * PATCH_BYTES, f32x4.mul(value, root));
    v128.store(terms + at + 7 * PATCH_BYTES, root);
    v128.store(terms + at + 8 * PATCH_BYTES, f32x4.mul(misfit, root));
  }
  for (let row = 0, at = sums; row <= UNKNOWNS; row++) {
    for (let column = 0; column <= row; column++, at += 4)
      store<f32>(at, dot(terms + row * PATCH_BYTES, terms + column * PATCH_BYTES));
  }
}
