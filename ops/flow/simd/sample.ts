// Moves the other picture onto a tile. `window` is a part of that picture, with a vector for each pixel, and the tile's
// first pixel lies at (left, bottom) in it. The result has four planes.
import { transpose } from "../../shared/simd/interleave";
import { all, dot, greater, LANES, lerp, lesser, minus, plus, read, times } from "../../shared/simd/vectors";
import { plane, row, size } from "./tile";

/** For four pixels: their places in the window, the fractions of x and of y, and what was sampled. */
const WORK = memory.data(7 * 16, 16);
const SAMPLED = WORK + 48;

function locate(flow: usize, x: v128, y: f32, width: i32, height: i32): void {
  const atX = lesser(greater(all(1), plus(x, read(flow))), all(<f32>(width - 3)));
  const atY = lesser(greater(all(1), plus(all(y), read(flow + plane))), all(<f32>(height - 3)));
  const column = f32x4.floor(atX);
  const line = f32x4.floor(atY);
  const index = i32x4.mul(i32x4.trunc_sat_f32x4_s(line), i32x4.splat(width));
  v128.store(WORK, i32x4.shl(i32x4.add(index, i32x4.trunc_sat_f32x4_s(column)), 4));
  v128.store(WORK, minus(atX, column), 16);
  v128.store(WORK, minus(atY, line), 32);
}

function filterLinear(window: usize, up: usize): void {
  for (let lane: usize = 0; lane < 16; lane += 4) {
    const from = window + i32.load(WORK + lane);
    const across = v128.load32_splat(WORK + lane, 16);
    const low = lerp(read(from), read(from + 16), across);
    const high = lerp(read(from + up), read(from + up + 16), across);
    v128.store(SAMPLED + lane * 4, lerp(low, high, v128.load32_splat(WORK + lane, 32)));
  }
}

const WEIGHTS = memory.data(8 * 16, 16);
/** The slope of Keys' kernel at a distance of 1. This is sharper than the usual 0.5, and so less drawn to whole pixels. */
const SLOPE: f32 = -0.75;

function storeWeights(to: usize, fraction: v128): void {
  const rest = minus(all(1), fraction);
  const bend = times(times(fraction, rest), all(SLOPE));
  const before = times(bend, rest);
  const after = times(bend, fraction);
  const step = times(times(fraction, fraction), minus(all(3), plus(fraction, fraction)));
  v128.store(to, before);
  v128.store(to, minus(minus(all(1), step), after), 16);
  v128.store(to, minus(step, before), 32);
  v128.store(to, after, 48);
}

function weighRow(at: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  return plus(dot(read(at - 16), a, read(at), b), dot(read(at + 16), c, read(at + 32), d));
}

function filterCubic(window: usize, up: usize): void {
  inline.always(storeWeights(WEIGHTS, read(WORK + 16)));
  inline.always(storeWeights(WEIGHTS + 64, read(WORK + 32)));
  for (let lane: usize = 0; lane < 16; lane += 4) {
    const from = window + i32.load(WORK + lane);
    const weights = WEIGHTS + lane;
    const a = v128.load32_splat(weights);
    const b = v128.load32_splat(weights, 16);
    const c = v128.load32_splat(weights, 32);
    const d = v128.load32_splat(weights, 48);
    let sum = times(inline.always(weighRow(from - up, a, b, c, d)), v128.load32_splat(weights, 64));
    sum = plus(sum, times(inline.always(weighRow(from, a, b, c, d)), v128.load32_splat(weights, 80)));
    sum = plus(sum, times(inline.always(weighRow(from + up, a, b, c, d)), v128.load32_splat(weights, 96)));
    sum = plus(sum, times(inline.always(weighRow(from + 2 * up, a, b, c, d)), v128.load32_splat(weights, 112)));
    v128.store(SAMPLED + lane * 4, sum);
  }
}

export function sample(
  target: usize,
  flow: usize,
  isCubic: bool,
  window: usize,
  width: i32,
  height: i32,
  left: f32,
  bottom: f32,
): void {
  const up = <usize>width * 16;
  for (let start: usize = 0, y = bottom; start < size; start += row, y++) {
    for (let at = start, x = plus(all(left), LANES); at < start + row; at += 16, x = plus(x, all(4))) {
      inline.always(locate(flow + at, x, y, width, height));
      if (isCubic) inline.always(filterCubic(window, up));
      else inline.always(filterLinear(window, up));
      inline.always(transpose(target + at, plane, SAMPLED, 16));
    }
  }
}
