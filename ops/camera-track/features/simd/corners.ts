import { plusProduct, sumOfLanes } from "../../../shared/simd/vectors";

/** Each cell's means of x², xy, y², x and y, where x and y are slopes. They take two vectors. */
const CELL_BYTES = 32;

function measureCell(means: usize, corner: usize, step: i32): void {
  let xx = f32x4.splat(0);
  let xy = xx;
  let yy = xx;
  let sumX = xx;
  let sumY = xx;
  for (let at = corner; at < corner + 4 * step; at += step) {
    const x = f32x4.sub(v128.load(at + 4), v128.load(at - 4));
    const y = f32x4.sub(v128.load(at + step), v128.load(at - step));
    xx = plusProduct(xx, x, x);
    xy = plusProduct(xy, x, y);
    yy = plusProduct(yy, y, y);
    sumX = f32x4.add(sumX, x);
    sumY = f32x4.add(sumY, y);
  }
  v128.store(means, f32x4.div(f32x4(sumOfLanes(xx), sumOfLanes(xy), sumOfLanes(yy), 0), f32x4.splat(64)));
  v128.store(means, f32x4.div(f32x4(sumOfLanes(sumX), sumOfLanes(sumY), 0, 0), f32x4.splat(32)), 16);
}

function blendAlong(middle: usize): v128 {
  const own = v128.load(middle);
  return f32x4.add(f32x4.add(own, own), f32x4.add(v128.load(middle - CELL_BYTES), v128.load(middle + CELL_BYTES)));
}

function blendAround(middle: usize, rowBytes: i32): v128 {
  const own = blendAlong(middle);
  const outer = f32x4.add(blendAlong(middle - rowBytes), blendAlong(middle + rowBytes));
  return f32x4.div(f32x4.add(f32x4.add(own, own), outer), f32x4.splat(16));
}

/**
 * For each cell of 4 × 4 pixels, the variance of the slope around it in its weakest direction: 0 on a straight edge or
 * a ramp, and large at a corner or a spot. The two outer rings of cells are left unset. `means` has 8 floats a cell.
 */
export function cornerStrengths(strengths: usize, picture: usize, width: i32, height: i32, means: usize): void {
  const columns = width >> 2;
  const rows = height >> 2;
  for (let row = 1; row < rows - 1; row++) {
    for (let column = 1; column < columns - 1; column++)
      measureCell(means + (row * columns + column) * CELL_BYTES, picture + (row * width + column) * 16, width * 4);
  }
  for (let row = 2; row < rows - 2; row++) {
    for (let cell = row * columns + 2; cell < (row + 1) * columns - 2; cell++) {
      const squares = blendAround(means + cell * CELL_BYTES, columns * CELL_BYTES);
      const slope = blendAround(means + cell * CELL_BYTES + 16, columns * CELL_BYTES);
      const x = f32x4.extract_lane(slope, 0);
      const y = f32x4.extract_lane(slope, 1);
      const xx = f32x4.extract_lane(squares, 0) - x * x;
      const xy = f32x4.extract_lane(squares, 1) - x * y;
      const yy = f32x4.extract_lane(squares, 2) - y * y;
      store<f32>(strengths + cell * 4, (xx + yy - sqrt<f32>((xx - yy) * (xx - yy) + 4 * xy * xy)) / 2);
    }
  }
}
