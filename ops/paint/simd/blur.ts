import { at } from "./place";

/**
 * Filters a box along one axis, on which the source's pixels lie `step` bytes apart. `weights` has the weight of the
 * middle and of the `radius` taps to one side of it. It reads and writes up to 7 floats past each row's end.
 */
export function convolve(
  target: i32,
  targetStride: i32,
  left: i32,
  bottom: i32,
  right: i32,
  top: i32,
  source: i32,
  stride: i32,
  step: i32,
  weights: usize,
  radius: i32,
): void {
  for (let x = left; x < right; x += 8) {
    for (let y = bottom; y < top; y++) {
      let before = at(source, stride, x, y);
      let after = before;
      let first = f32x4.mul(v128.load(before), v128.load32_splat(weights));
      let second = f32x4.mul(v128.load(before, 16), v128.load32_splat(weights));
      for (let tap = 1; tap <= radius; tap++) {
        before -= step;
        after += step;
        const weight = v128.load32_splat(weights + 4 * tap);
        first = f32x4.add(first, f32x4.mul(f32x4.add(v128.load(before), v128.load(after)), weight));
        second = f32x4.add(second, f32x4.mul(f32x4.add(v128.load(before, 16), v128.load(after, 16)), weight));
      }
      v128.store(at(target, targetStride, x, y), first);
      v128.store(at(target, targetStride, x, y), second, 16);
    }
  }
}
