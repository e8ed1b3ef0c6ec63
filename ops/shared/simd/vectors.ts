// Short names for arithmetic on four floats, so that formulas stay legible.

export const ZERO = f32x4(0, 0, 0, 0);
export const ONE = f32x4(1, 1, 1, 1);
export const LANES = f32x4(0, 1, 2, 3);

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function plus(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function lesser(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

export function greater(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

/** a × b + c × d */
export function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return plus(times(a, b), times(c, d));
}

export function lerp(from: v128, to: v128, amount: v128): v128 {
  return plus(from, times(minus(to, from), amount));
}

export function read(at: usize): v128 {
  return v128.load(at);
}

export function addAt(at: usize, value: v128): void {
  v128.store(at, plus(read(at), value));
}

export function sumOfLanes(value: v128): f32 {
  const pairs = plus(value, v128.shuffle<f32>(value, value, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/** All bits are set in the lanes that are not NaN. */
export function isKnown(lanes: v128): v128 {
  return f32x4.eq(lanes, lanes);
}
