// Works out the weights of the taps along one axis, for four pixels at a time.
import { COUNT, DISTANCE, FILTER, LIST, SQUEEZE, WEIGHTS } from "./run";

/** The last keeps Lanczos from dividing by 0. */
const NUMBERS: usize = memory.data<f32>([1, 2, 0.5, 1e-6]);
/** sin(πx) / πx, as a series in x². */
const SINE: usize = memory.data<f32>([1, -1.644934067, 0.811742425, -0.190751824, 0.026147848, -0.002346081, 0.000144]);

function horner(higher: v128, x: v128, coefficient: usize): v128 {
  return f32x4.add(f32x4.mul(higher, x), v128.load32_splat(coefficient));
}

function inner(x: v128, c0: v128, c1: v128, c2: v128, c3: v128): v128 {
  return f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(c3, x), c2), x), c1), x), c0);
}

function outer(fromEnd: v128, outer2: v128, outer3: v128): v128 {
  return f32x4.mul(f32x4.mul(fromEnd, fromEnd), f32x4.add(f32x4.mul(outer3, fromEnd), outer2));
}

function term(index: usize): v128 {
  return v128.load32_splat(FILTER + 4 + index * 4);
}

function cubic(x: v128): v128 {
  const near = inline.always(inner(x, term(0), term(1), term(2), term(3)));
  const far = inline.always(outer(f32x4.sub(v128.load32_splat(NUMBERS, 4), x), term(4), term(5)));
  return v128.bitselect(near, far, f32x4.lt(x, v128.load32_splat(NUMBERS)));
}

/** sin(πx) / π, which is exactly 0 at whole numbers. */
function sine(x: v128): v128 {
  const one = v128.load32_splat(NUMBERS);
  const turns = f32x4.nearest(f32x4.mul(x, v128.load32_splat(NUMBERS, 8)));
  const wrapped = f32x4.sub(x, f32x4.add(turns, turns));
  const t = f32x4.pmax(f32x4.pmin(wrapped, f32x4.sub(one, wrapped)), f32x4.neg(f32x4.add(one, wrapped)));
  const square = f32x4.mul(t, t);
  const high = horner(
    horner(horner(v128.load32_splat(SINE, 24), square, SINE + 20), square, SINE + 16),
    square,
    SINE + 12,
  );
  return f32x4.mul(t, horner(horner(horner(high, square, SINE + 8), square, SINE + 4), square, SINE));
}

/** Up to a constant factor, which normalising removes. */
function lanczos(distance: v128): v128 {
  const x = f32x4.pmax(distance, v128.load32_splat(NUMBERS, 12));
  const window = inline.always(sine(f32x4.div(x, v128.load32_splat(FILTER))));
  return f32x4.div(f32x4.mul(inline.always(sine(x)), window), f32x4.mul(x, x));
}

/** After `locateNarrow`: each of the two or four taps is known to fall on one piece of the cubic. */
export function weighNarrow(axis: usize, length: i32, taps: i32): void {
  const one = v128.load32_splat(NUMBERS);
  const c0 = term(0);
  const c1 = term(1);
  const c2 = term(2);
  const c3 = term(3);
  const outer2 = term(4);
  const outer3 = term(5);
  const middle = taps === 4 ? LIST : 0;
  for (let at = axis; at < axis + length * 4; at += 16) {
    const below = v128.load(at, DISTANCE);
    const above = f32x4.sub(one, below);
    v128.store(at + middle, inline.always(inner(below, c0, c1, c2, c3)), WEIGHTS);
    v128.store(at + middle, inline.always(inner(above, c0, c1, c2, c3)), WEIGHTS + LIST);
    if (taps === 2) continue;
    v128.store(at, inline.always(outer(above, outer2, outer3)), WEIGHTS);
    v128.store(at, inline.always(outer(below, outer2, outer3)), WEIGHTS + LIST * 3);
  }
}

/** After `locateWide`. */
export function weighWide(axis: usize, length: i32, isLanczos: bool): void {
  const radius = v128.load32_splat(FILTER);
  for (let at = axis; at < axis + length * 4; at += 16) {
    const counts = f32x4.convert_i32x4_s(v128.load(at, COUNT));
    const distance = v128.load(at, DISTANCE);
    const squeeze = v128.load(at, SQUEEZE);
    let sum = f32x4.splat(0);
    let end = at;
    for (let tap = sum; v128.any_true(f32x4.lt(tap, counts)); tap = f32x4.add(tap, v128.load32_splat(NUMBERS))) {
      const x = f32x4.pmin(f32x4.abs(f32x4.mul(f32x4.add(distance, tap), squeeze)), radius);
      const weight = v128.and(isLanczos ? inline.always(lanczos(x)) : inline.always(cubic(x)), f32x4.lt(tap, counts));
      v128.store(end, weight, WEIGHTS);
      sum = f32x4.add(sum, weight);
      end += LIST;
    }
    for (let tap = at; tap < end; tap += LIST) v128.store(tap, f32x4.div(v128.load(tap, WEIGHTS), sum), WEIGHTS);
  }
}
