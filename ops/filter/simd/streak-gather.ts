// Where streaks are alike, what lands on a pixel is what lies along its own streak. Four pixels are summed at once.
import { CELL } from "./streak-cells";
import { eased, planeBytes, planes, reachOf, shareAt, sourceWidth, valueAt } from "./streak-source";

function meanOfFour(plane: usize, pixel: usize): f32 {
  return (
    (valueAt(plane, pixel) + valueAt(plane, pixel + 1) + (valueAt(plane, pixel + 2) + valueAt(plane, pixel + 3))) / 4
  );
}

/** Adds the four pixels that lie so many bytes after `at`, and those as far before it. */
function addBoth(sum: v128, at: usize, bytes: usize, weight: v128): v128 {
  return f32x4.add(sum, f32x4.mul(f32x4.add(v128.load(at + bytes), v128.load(at - bytes)), weight));
}

function gatherFour(result: usize, resultBytes: usize, pixel: usize): void {
  const u = inline.always(meanOfFour(0, pixel));
  const v = inline.always(meanOfFour(1, pixel));
  const reach = reachOf(u, v);
  const isFlat = abs(u) > abs(v);
  const slope = isFlat ? v / u : u / v;
  const alongBytes = isFlat ? 4 : 4 * sourceWidth;
  const acrossBytes = isFlat ? 4 * sourceWidth : 4;
  const even: f32 = 0.5 / reach;
  const first = planes + 3 * planeBytes + pixel * 4;
  const second = first + planeBytes;
  const third = second + planeBytes;
  const fourth = third + planeBytes;

  const middle = f32x4.splat(reach < 1 ? <f32>1 - reach / 2 : even);
  let a = f32x4.mul(v128.load(first), middle);
  let b = f32x4.mul(v128.load(second), middle);
  let c = f32x4.mul(v128.load(third), middle);
  let d = f32x4.mul(v128.load(fourth), middle);
  for (let step = <i32>ceil(reach); step > 0; step--) {
    const offset = slope * <f32>step;
    const below = floor(offset);
    const share = <f32>step + 1 <= reach ? even : inline.always(shareAt(<f32>step, reach));
    const upper = share * eased(offset - below);
    let bytes = <usize>(step * alongBytes + <i32>below * acrossBytes);
    let weight = f32x4.splat(share - upper);
    a = addBoth(a, first, bytes, weight);
    b = addBoth(b, second, bytes, weight);
    c = addBoth(c, third, bytes, weight);
    d = addBoth(d, fourth, bytes, weight);
    if (upper === 0) continue;
    bytes += acrossBytes;
    weight = f32x4.splat(upper);
    a = addBoth(a, first, bytes, weight);
    b = addBoth(b, second, bytes, weight);
    c = addBoth(c, third, bytes, weight);
    d = addBoth(d, fourth, bytes, weight);
  }
  v128.store(result, a);
  v128.store(result + resultBytes, b);
  v128.store(result + 2 * resultBytes, c);
  v128.store(result + 3 * resultBytes, d);
}

/** `pixel` is the cell's first in the source, and `width` is that of the result's planes. */
export function gatherCell(result: usize, resultBytes: usize, pixel: usize, width: i32): void {
  for (let y = 0; y < CELL; y++) {
    for (let x = 0; x < CELL; x += 4) {
      gatherFour(result + <usize>(y * width + x) * 4, resultBytes, pixel + <usize>(y * sourceWidth + x));
    }
  }
}
