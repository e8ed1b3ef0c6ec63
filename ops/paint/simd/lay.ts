import { at } from "./place";

/** At a coverage of 0 or 1 it gives one side's own bits, even if the other is NaN. */
function mix(under: v128, over: v128, coverage: v128): v128 {
  const between = f32x4.add(under, f32x4.mul(f32x4.sub(over, under), coverage));
  const touched = v128.bitselect(over, between, f32x4.ge(coverage, f32x4.splat(1)));
  return v128.bitselect(touched, under, f32x4.gt(coverage, f32x4.splat(0)));
}

/** Mixes `source` into a box of the canvas by `coverage`. Those two have the same stride. */
export function layPlane(
  canvas: i32,
  canvasStride: i32,
  left: i32,
  bottom: i32,
  right: i32,
  top: i32,
  coverage: i32,
  stride: i32,
  source: i32,
): void {
  for (let y = bottom; y < top; y++) {
    for (let x = left; x < right; x += 4) {
      const place = at(canvas, canvasStride, x, y);
      const over = v128.load(at(source, stride, x, y));
      v128.store(place, mix(v128.load(place), over, v128.load(at(coverage, stride, x, y))));
    }
  }
}

/** As `layPlane`, with the canvas times `gain`, plus `value`, as the source. A gain of 0 also removes NaN. */
export function layAffine(
  canvas: i32,
  canvasStride: i32,
  left: i32,
  bottom: i32,
  right: i32,
  top: i32,
  coverage: i32,
  stride: i32,
  gain: f32,
  value: f32,
): void {
  const isKept = f32x4.ne(f32x4.splat(gain), f32x4.splat(0));
  for (let y = bottom; y < top; y++) {
    for (let x = left; x < right; x += 4) {
      const place = at(canvas, canvasStride, x, y);
      const under = v128.load(place);
      const over = f32x4.add(v128.and(f32x4.mul(under, f32x4.splat(gain)), isKept), f32x4.splat(value));
      v128.store(place, mix(under, over, v128.load(at(coverage, stride, x, y))));
    }
  }
}
