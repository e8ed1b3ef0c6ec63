import { at, dot } from "./place";

/**
 * Fills a box of `target` from the pixels of `source` that lie (dx, dy) further on. The source has pixels from (x0, y0)
 * to just before (x1, y1), and its edges repeat. Nothing is written past the box.
 */
export function copy(
  target: i32,
  targetStride: i32,
  left: i32,
  bottom: i32,
  right: i32,
  top: i32,
  source: i32,
  stride: i32,
  x0: i32,
  y0: i32,
  x1: i32,
  y1: i32,
  dx: i32,
  dy: i32,
): void {
  const first = min(right, max(left, x0 - dx));
  const last = min(right, max(left, x1 - dx));
  for (let y = bottom; y < top; y++) {
    const from = source + min(y1 - 1, max(y0, y + dy)) * stride;
    const to = target + y * targetStride;
    let x = left;
    for (; x < first; x++) store<i32>(to + 4 * x, load<i32>(from + 4 * x0));
    for (; x + 4 <= last; x += 4) v128.store(to + 4 * x, v128.load(from + 4 * (x + dx)));
    for (; x < last; x++) store<i32>(to + 4 * x, load<i32>(from + 4 * (x + dx)));
    for (; x < right; x++) store<i32>(to + 4 * x, load<i32>(from + 4 * (x1 - 1)));
  }
}

/** The four weights of a Catmull-Rom spline, at `t` of the way from the second pixel to the third. */
function cubicWeights(t: v128): v128 {
  const square = f32x4.add(f32x4.mul(f32x4(-0.5, 1.5, -1.5, 0.5), t), f32x4(1, -2.5, 2, -0.5));
  const line = f32x4.add(f32x4.mul(square, t), f32x4(-0.5, 0, 0.5, 0));
  return f32x4.add(f32x4.mul(line, t), f32x4(0, 1, 0, 0));
}

/** Four pixels of a row, from `x` on, with its edges repeated. */
function taps(row: i32, x: i32, x0: i32, x1: i32): v128 {
  if (x >= x0 && x + 4 <= x1) return v128.load(row + 4 * x);
  const places = i32x4.min_s(
    i32x4.splat(x1 - 1),
    i32x4.max_s(i32x4.splat(x0), i32x4.add(i32x4.splat(x), i32x4(0, 1, 2, 3))),
  );
  return f32x4(
    load<f32>(row + 4 * i32x4.extract_lane(places, 0)),
    load<f32>(row + 4 * i32x4.extract_lane(places, 1)),
    load<f32>(row + 4 * i32x4.extract_lane(places, 2)),
    load<f32>(row + 4 * i32x4.extract_lane(places, 3)),
  );
}

/**
 * As `copy`, but each pixel comes from where a matrix takes it, through a cubic filter. `matrix` points at its nine
 * doubles. It does `count` planes at once, which lie `targetStep` and `sourceStep` bytes apart. `coverage` has the
 * target's stride.
 */
export function sample(
  target: i32,
  targetStride: i32,
  left: i32,
  bottom: i32,
  right: i32,
  top: i32,
  source: i32,
  stride: i32,
  x0: i32,
  y0: i32,
  x1: i32,
  y1: i32,
  matrix: usize,
  count: i32,
  targetStep: i32,
  sourceStep: i32,
  coverage: i32,
  skipsUncovered: bool,
): void {
  const perX = f64x2(load<f64>(matrix), load<f64>(matrix, 24));
  const far = f64x2.splat(2 ** 28);
  for (let y = bottom; y < top; y++) {
    const centreY = <f64>y + 0.5;
    const ofRow = f64x2(
      load<f64>(matrix, 8) * centreY + load<f64>(matrix, 16),
      load<f64>(matrix, 32) * centreY + load<f64>(matrix, 40),
    );
    const depthOfRow = load<f64>(matrix, 56) * centreY + load<f64>(matrix, 64);

    for (let x = left; x < right; x++) {
      if (skipsUncovered && load<f32>(at(coverage, targetStride, x, y)) === 0) continue;
      const centreX = <f64>x + 0.5;
      const depth = f64x2.pmax(f64x2.splat(1e-9), f64x2.splat(load<f64>(matrix, 48) * centreX + depthOfRow));
      const moved = f64x2.div(f64x2.add(f64x2.mul(perX, f64x2.splat(centreX)), ofRow), depth);
      const position = f64x2.pmin(far, f64x2.pmax(f64x2.neg(far), f64x2.sub(moved, f64x2.splat(0.5))));
      const whole = f64x2.floor(position);
      const fraction = f32x4.demote_f64x2_zero(f64x2.sub(position, whole));
      const across = cubicWeights(v128.shuffle<f32>(fraction, fraction, 0, 0, 0, 0));
      const up = cubicWeights(v128.shuffle<f32>(fraction, fraction, 1, 1, 1, 1));
      const column = <i32>f64x2.extract_lane(whole, 0) - 1;
      const row = <i32>f64x2.extract_lane(whole, 1);
      const rows = i32x4.min_s(
        i32x4.splat(y1 - 1),
        i32x4.max_s(i32x4.splat(y0), i32x4.add(i32x4.splat(row), i32x4(-1, 0, 1, 2))),
      );
      const row0 = i32x4.extract_lane(rows, 0) * stride;
      const row1 = i32x4.extract_lane(rows, 1) * stride;
      const row2 = i32x4.extract_lane(rows, 2) * stride;
      const row3 = i32x4.extract_lane(rows, 3) * stride;

      for (let plane = 0; plane < count; plane++) {
        const from = source + plane * sourceStep;
        const lower = dot(
          taps(from + row0, column, x0, x1),
          v128.shuffle<f32>(up, up, 0, 0, 0, 0),
          taps(from + row1, column, x0, x1),
          v128.shuffle<f32>(up, up, 1, 1, 1, 1),
        );
        const upper = dot(
          taps(from + row2, column, x0, x1),
          v128.shuffle<f32>(up, up, 2, 2, 2, 2),
          taps(from + row3, column, x0, x1),
          v128.shuffle<f32>(up, up, 3, 3, 3, 3),
        );
        const parts = f32x4.mul(f32x4.add(lower, upper), across);
        const pairs = f32x4.add(parts, v128.shuffle<f32>(parts, parts, 2, 3, 0, 1));
        const sum = f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2));
        v128.store32_lane(at(target + plane * targetStep, targetStride, x, y), sum, 0);
      }
    }
  }
}
