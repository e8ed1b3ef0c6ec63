/**
 * Turns radii into their shares of a layer: 1 at `peak`, falling to 0 at `low` and `high`.
 * Gives whether any share may be above 0.
 */
export function weighLayer(radii: usize, count: usize, low: f32, peak: f32, high: f32): bool {
  let any = i32x4.splat(0);
  // What lies past the end must not count.
  v128.store(radii + count * 4, f32x4.splat(low));
  for (let at = radii; at < radii + count * 4; at += 16) {
    const radius = v128.load(at);
    const rising = f32x4.div(f32x4.sub(radius, f32x4.splat(low)), f32x4.splat(peak - low));
    const falling = f32x4.div(f32x4.sub(f32x4.splat(high), radius), f32x4.splat(high - peak));
    const share = f32x4.pmax(f32x4.splat(0), f32x4.pmin(rising, falling));
    v128.store(at, share);
    any = v128.or(any, share);
  }
  return v128.any_true(any);
}

/** Adds values times weights to the sums. A weight of 0 adds nothing, even of NaN. */
export function addWeighted(sums: usize, values: usize, weights: usize, count: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    const weight = v128.load(weights + at);
    const part = v128.and(f32x4.mul(v128.load(values + at), weight), f32x4.gt(weight, f32x4.splat(0)));
    v128.store(sums + at, f32x4.add(v128.load(sums + at), part));
  }
}

/** Adds to `covered` as much of `coverage` as fits under 1, and leaves in `coverage` the share of it that did. */
export function claimCoverage(covered: usize, coverage: usize, count: usize): void {
  const zero = f32x4.splat(0);
  for (let at: usize = 0; at < count * 4; at += 16) {
    const before = v128.load(covered + at);
    const offered = v128.load(coverage + at);
    const taken = f32x4.pmax(zero, f32x4.pmin(offered, f32x4.sub(f32x4.splat(1), before)));
    v128.store(covered + at, f32x4.add(before, taken));
    v128.store(coverage + at, v128.and(f32x4.div(taken, offered), f32x4.gt(taken, zero)));
  }
}

export function normalise(sums: usize, covered: usize, count: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    v128.store(sums + at, f32x4.div(v128.load(sums + at), v128.load(covered + at)));
  }
}
