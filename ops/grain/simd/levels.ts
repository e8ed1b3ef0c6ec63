/**
 * Replaces each value of a plane by a table's for it. The table has 8 entries for each of 32 stops of the value plus
 * `knee`, evenly spaced within the stop as floats are, and then two more.
 */
export function lookUpLevels(plane: usize, count: usize, table: usize, knee: f32): void {
  const least = f32x4.splat(knee);
  const most = f32x4.splat(knee * 4294967296);
  for (let at = plane; at < plane + count * 4; at += 16) {
    // In this order, NaN gives the first entry.
    const bits = i32x4.sub(f32x4.pmin(most, f32x4.pmax(least, f32x4.add(v128.load(at), least))), least);
    const places = i32x4.add(i32x4.shl(i32x4.shr_u(bits, 20), 2), i32x4.splat(<i32>table));
    const first = v128.load64_lane(i32x4.extract_lane(places, 1), v128.load64_zero(i32x4.extract_lane(places, 0)), 1);
    const last = v128.load64_lane(i32x4.extract_lane(places, 3), v128.load64_zero(i32x4.extract_lane(places, 2)), 1);
    const below = v128.shuffle<f32>(first, last, 0, 2, 4, 6);
    const above = v128.shuffle<f32>(first, last, 1, 3, 5, 7);
    const share = f32x4.mul(f32x4.convert_i32x4_s(v128.and(bits, i32x4.splat(0xfffff))), f32x4.splat(1.0 / 0x100000));
    v128.store(at, f32x4.add(below, f32x4.mul(f32x4.sub(above, below), share)));
  }
}
