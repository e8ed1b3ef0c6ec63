import { at, dot } from "./place";

/**
 * One dab of a smear, over a box. What the brush carries keeps the share `kept`, and takes the rest from the canvas. It
 * is then added to `sums` by the brush's weights, and those to `totals`, which has the same stride.
 *
 * `brush` has three planes, `brushStep` bytes apart: the weights, the paint that is carried, and how much there is of
 * that. The last makes up for what it could not pick up, which is NaN and all beyond the box.
 */
export function dab(
  sums: i32,
  stride: i32,
  left: i32,
  bottom: i32,
  right: i32,
  top: i32,
  totals: i32,
  canvas: i32,
  canvasStride: i32,
  brush: i32,
  brushStride: i32,
  brushStep: i32,
  kept: f32,
): void {
  const keep = f32x4.splat(kept);
  const take = f32x4.splat(1 - kept);
  for (let y = bottom; y < top; y++) {
    for (let x = left; x < right; x += 4) {
      const inBrush = at(brush, brushStride, x, y);
      const weight = v128.and(v128.load(inBrush), i32x4.gt_s(i32x4.splat(right - x), i32x4(0, 1, 2, 3)));
      if (!v128.any_true(weight)) continue;
      const under = v128.load(at(canvas, canvasStride, x, y));
      const isSound = v128.and(f32x4.gt(weight, f32x4.splat(0)), f32x4.lt(f32x4.abs(under), f32x4.splat(Infinity)));
      const paint = dot(v128.load(inBrush + brushStep), keep, v128.and(under, isSound), take);
      const amount = f32x4.add(f32x4.mul(v128.load(inBrush + 2 * brushStep), keep), v128.and(take, isSound));
      // What has all but run out is dropped, since processors are slow with the smallest floats.
      v128.store(inBrush + brushStep, v128.and(paint, f32x4.gt(f32x4.abs(paint), f32x4.splat(1e-20))));
      v128.store(inBrush + 2 * brushStep, v128.and(amount, f32x4.gt(amount, f32x4.splat(1e-20))));
      const sum = at(sums, stride, x, y);
      const total = at(totals, stride, x, y);
      v128.store(sum, f32x4.add(v128.load(sum), f32x4.mul(paint, weight)));
      v128.store(total, f32x4.add(v128.load(total), f32x4.mul(amount, weight)));
    }
  }
}

/** Divides a box of `sums` by `totals`. Where nothing was carried, it takes the canvas. */
export function divide(
  sums: i32,
  stride: i32,
  left: i32,
  bottom: i32,
  right: i32,
  top: i32,
  totals: i32,
  canvas: i32,
  canvasStride: i32,
): void {
  for (let y = bottom; y < top; y++) {
    for (let x = left; x < right; x += 4) {
      const total = v128.load(at(totals, stride, x, y));
      const mean = f32x4.div(v128.load(at(sums, stride, x, y)), total);
      const under = v128.load(at(canvas, canvasStride, x, y));
      v128.store(at(sums, stride, x, y), v128.bitselect(mean, under, f32x4.gt(total, f32x4.splat(1e-10))));
    }
  }
}
