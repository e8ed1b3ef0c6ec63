/** Multiplies by `sign`. NaN becomes −∞ and −0 becomes 0, so that a maximum is the same in any order. */
export function orient(values: usize, count: usize, sign: f32): void {
  const factor = f32x4.splat(sign);
  const lowest = f32x4.splat(-Infinity);
  for (let at = values; at < values + count * 4; at += 16) {
    v128.store(at, f32x4.pmax(lowest, f32x4.add(f32x4.mul(v128.load(at), factor), f32x4.splat(0))));
  }
}

/** Writes exactly `count` maxima. The target may be `a` or `b`, or start before them. */
export function greater(target: usize, a: usize, b: usize, count: usize): void {
  let at: usize = 0;
  for (; at + 32 <= count * 4; at += 32) {
    v128.store(target + at, f32x4.pmax(v128.load(a + at), v128.load(b + at)));
    v128.store(target + at, f32x4.pmax(v128.load(a + at, 16), v128.load(b + at, 16)), 16);
  }
  for (; at < count * 4; at += 4) store<f32>(target + at, max(load<f32>(a + at), load<f32>(b + at)));
}
