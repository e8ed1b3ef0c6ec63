/** Eleven rows of eight pixels: a cell's, and those that its filter reaches. */
const ROWS: usize = memory.data(11 * 32, 16);

/** Catmull-Rom's four weights, for a place that is `t` past the second tap. */
function weightsAt(t: f32): v128 {
  return f32x4(
    t * (t * (1 - 0.5 * t) - 0.5),
    1 + t * t * (1.5 * t - 2.5),
    t * (0.5 + t * (2 - 1.5 * t)),
    t * t * (0.5 * t - 0.5),
  );
}

/** Filters `count` rows of eight pixels, whose taps lie `tap` bytes apart. */
function filterRows(
  to: usize,
  toStride: usize,
  from: usize,
  fromStride: usize,
  tap: usize,
  weights: v128,
  count: i32,
): void {
  const a = v128.shuffle<f32>(weights, weights, 0, 0, 0, 0);
  const b = v128.shuffle<f32>(weights, weights, 1, 1, 1, 1);
  const c = v128.shuffle<f32>(weights, weights, 2, 2, 2, 2);
  const d = v128.shuffle<f32>(weights, weights, 3, 3, 3, 3);
  for (let row = 0; row < count; row++, to += toStride, from += fromStride) {
    for (let half: usize = 0; half < 32; half += 16) {
      const at = from + half;
      const near = f32x4.add(f32x4.mul(a, v128.load(at)), f32x4.mul(b, v128.load(at + tap)));
      const far = f32x4.add(f32x4.mul(c, v128.load(at + 2 * tap)), f32x4.mul(d, v128.load(at + 3 * tap)));
      v128.store(to + half, f32x4.add(near, far));
    }
  }
}

/**
 * Fills each cell of 8×8 of a plane from where its vector points. `field` has `fieldColumns` vectors in a row, and
 * `source` is the pixel of the other plane that lies under the target's first.
 */
export function moveCells(
  target: usize,
  width: i32,
  height: i32,
  source: usize,
  sourceWidth: i32,
  field: usize,
  fieldColumns: i32,
): void {
  for (let y = 0; y < height; y += 8) {
    for (let x = 0; x < width; x += 8) {
      const vector = field + (y >> 3) * fieldColumns * 8 + x;
      const across = load<f32>(vector);
      const up = load<f32>(vector, 4);
      const first = source + ((y + <i32>floor(up) - 1) * sourceWidth + x + <i32>floor(across) - 1) * 4;
      filterRows(ROWS, 32, first, sourceWidth * 4, 4, weightsAt(across - floor(across)), 11);
      filterRows(target + (y * width + x) * 4, width * 4, ROWS, 32, 32, weightsAt(up - floor(up)), 8);
    }
  }
}
