/** Where a pixel lies in a plane. The sum may wrap, since the origin need not be within the memory. */
export function at(origin: i32, stride: i32, x: i32, y: i32): usize {
  return <usize>(origin + y * stride + 4 * x);
}

/** NaN gives `low`. */
export function within(value: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(high, f32x4.pmax(low, value));
}

export function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.mul(c, d));
}
