/** Makes NaN of all pixels but those inside a mask, and the two beyond it that sampling the inside needs. */
export function keepNear(picture: usize, mask: usize, width: i32, height: i32): void {
  const step = width * 4;
  for (let y = 0; y < height; y++) {
    const below = mask + max(y - 2, 0) * step;
    const above = mask + min(y + 2, height - 1) * step;
    for (let x = 0; x < step; x += 16) {
      const left = max(x - 8, 0);
      const right = max(min(x + 8, step - 16), 0);
      const low = f32x4.pmax(v128.load(below + left), v128.load(below + right));
      const high = f32x4.pmax(v128.load(above + left), v128.load(above + right));
      const most = f32x4.pmax(f32x4.pmax(low, high), v128.load(mask + y * step + x));
      const isNextRow = i32x4.ge_s(i32x4.add(i32x4.splat(x), i32x4(0, 4, 8, 12)), i32x4.splat(step));
      const isKept = v128.or(f32x4.ge(most, f32x4.splat(0.5)), isNextRow);
      const at = picture + y * step + x;
      v128.store(at, v128.bitselect(v128.load(at), f32x4.splat(NaN), isKept));
    }
  }
}
