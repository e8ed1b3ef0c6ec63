/** Weights of 1 3 3 1, which let far less of a fine pattern through than the mean of two does. */
function tent(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(f32x4.add(a, d), f32x4.splat(0.125)), f32x4.mul(f32x4.add(b, c), f32x4.splat(0.375)));
}

function evens(at: usize): v128 {
  return v128.shuffle<f32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6);
}

/** The source has 2 × width + 2 by 2 × height + 2 pixels, and `row` has room for one of its rows. */
export function halve(target: usize, source: usize, width: usize, height: usize, row: usize): void {
  const stride: usize = (width * 2 + 2) * 4;
  for (let y: usize = 0; y < height; y++) {
    for (let x: usize = 0; x < stride; x += 16) {
      const at = source + 2 * y * stride + x;
      const upper = at + 2 * stride;
      v128.store(row + x, tent(v128.load(at), v128.load(at + stride), v128.load(upper), v128.load(upper + stride)));
    }
    for (let x: usize = 0; x < width * 4; x += 16) {
      const at = row + 2 * x;
      v128.store(target + y * width * 4 + x, tent(evens(at), evens(at + 4), evens(at + 8), evens(at + 12)));
    }
  }
}
