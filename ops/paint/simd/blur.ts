import { Pieces, Sheet } from "./records";

/**
 * Filters these pieces along one axis, on which the source's pixels lie `step` bytes apart. `weights` has the weight of
 * the middle and of the `radius` taps to one side of it. It reads and writes up to 7 floats past each row's end.
 */
export function convolve(target: Sheet, pieces: Pieces, source: Sheet, step: i32, weights: usize, radius: i32): void {
  for (let index = 0; index < pieces.count; index++) {
    const box = pieces.box(index);
    for (let plane = 0; plane < target.count; plane++) {
      for (let x = box.left; x < box.right; x += 8) {
        for (let y = box.bottom; y < box.top; y++) {
          let before = source.at(x, y, plane);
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
          v128.store(target.at(x, y, plane), first);
          v128.store(target.at(x, y, plane), second, 16);
        }
      }
    }
  }
}
