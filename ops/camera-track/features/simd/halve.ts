/** The filter 1 3 3 1, which is centred between its two middle pixels. */
function between(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.mul(f32x4.add(f32x4.add(a, d), f32x4.mul(f32x4.add(b, c), f32x4.splat(3))), f32x4.splat(0.125));
}

/** Makes a picture of half the size, rounded down, with its edges repeated. `row` has room for `width` + 2 pixels. */
export function halve(target: usize, source: usize, width: i32, height: i32, row: usize): void {
  const step = width * 4;
  const half = width >> 1;
  for (let y = 0; y < height >> 1; y++) {
    const low = source + 2 * y * step;
    const below = y > 0 ? low - step : low;
    const above = source + min(2 * y + 2, height - 1) * step;
    for (let x = 0; x < step; x += 16) {
      const sum = between(v128.load(below + x), v128.load(low + x), v128.load(low + step + x), v128.load(above + x));
      v128.store(row + x, sum, 4);
    }
    store<f32>(row, load<f32>(row, 4));
    store<f32>(row + step, load<f32>(row + step), 4);
    for (let x = 0; x < half * 4; x += 16) {
      const a = v128.load(row + 2 * x);
      const b = v128.load(row + 2 * x, 16);
      const c = v128.load(row + 2 * x, 8);
      const d = v128.load(row + 2 * x, 24);
      const sum = between(
        v128.shuffle<f32>(a, b, 0, 2, 4, 6),
        v128.shuffle<f32>(a, b, 1, 3, 5, 7),
        v128.shuffle<f32>(c, d, 0, 2, 4, 6),
        v128.shuffle<f32>(c, d, 1, 3, 5, 7),
      );
      v128.store(target + y * half * 4 + x, sum);
    }
  }
}
