// The cubic B-spline softens by the same amount at every fraction of a pixel, so grain draws a match to none of them.
import { plusProduct, sumOfLanes } from "../../shared/simd/vectors";

/** The weights of the four pixels around a place that is `fraction` past the second. */
function weightsAt(fraction: v128): v128 {
  const cubic = plusProduct(f32x4(0.5, -1, 0.5, 0), f32x4(-1 / 6.0, 0.5, -0.5, 1 / 6.0), fraction);
  return plusProduct(
    f32x4(1 / 6.0, 4 / 6.0, 1 / 6.0, 0),
    plusProduct(f32x4(-0.5, 0, 0.5, 0), cubic, fraction),
    fraction,
  );
}

function sampleAt(first: usize, step: usize, across: v128, up: v128): f32 {
  const rows = weightsAt(up);
  let column = f32x4.mul(v128.load(first), v128.shuffle<f32>(rows, rows, 0, 0, 0, 0));
  column = plusProduct(column, v128.load(first + step), v128.shuffle<f32>(rows, rows, 1, 1, 1, 1));
  column = plusProduct(column, v128.load(first + step * 2), v128.shuffle<f32>(rows, rows, 2, 2, 2, 2));
  column = plusProduct(column, v128.load(first + step * 3), v128.shuffle<f32>(rows, rows, 3, 3, 3, 3));
  return sumOfLanes(f32x4.mul(column, weightsAt(across)));
}

function rowTimes(row: usize, x: v128, y: v128): v128 {
  const last = v128.load32_splat(row, 8);
  return plusProduct(plusProduct(last, v128.load32_splat(row), x), v128.load32_splat(row, 4), y);
}

/** For four places at a time: the fractions across and up, and the offset of the first pixel that each reads. */
const PLACES = memory.data(48, 16);

/**
 * Fills the target, whose first pixel is (`left`, `bottom`), with the source at the places that a matrix gives. Pixels'
 * centres are at halves. What lies beyond the source is NaN.
 */
export function resample(
  target: usize,
  left: f32,
  bottom: f32,
  width: i32,
  height: i32,
  source: usize,
  sourceWidth: i32,
  sourceHeight: i32,
  matrix: usize,
): void {
  const zero = f32x4.splat(0);
  const toFirst = f32x4.splat(1.5);
  for (let row = 0; row < height; row++) {
    const y = f32x4.splat(bottom + <f32>row + 0.5);
    for (let column = 0; column < width; column += 4) {
      const x = f32x4.add(f32x4.splat(left + <f32>column), f32x4(0.5, 1.5, 2.5, 3.5));
      const w = rowTimes(matrix + 24, x, y);
      const u = f32x4.sub(f32x4.div(rowTimes(matrix, x, y), w), toFirst);
      const v = f32x4.sub(f32x4.div(rowTimes(matrix + 12, x, y), w), toFirst);
      const fitsAcross = v128.and(f32x4.ge(u, zero), f32x4.lt(u, f32x4.splat(<f32>sourceWidth - 3)));
      const fitsUp = v128.and(f32x4.ge(v, zero), f32x4.lt(v, f32x4.splat(<f32>sourceHeight - 3)));
      const inside = i32x4.bitmask(v128.and(v128.and(fitsAcross, fitsUp), f32x4.gt(w, zero)));
      const rows = i32x4.mul(i32x4.trunc_sat_f32x4_s(v), i32x4.splat(sourceWidth));
      v128.store(PLACES, f32x4.sub(u, f32x4.floor(u)));
      v128.store(PLACES, f32x4.sub(v, f32x4.floor(v)), 16);
      v128.store(PLACES, i32x4.shl(i32x4.add(rows, i32x4.trunc_sat_f32x4_s(u)), 2), 32);
      for (let lane = 0; lane < min(4, width - column); lane++) {
        const place = PLACES + lane * 4;
        const first = source + load<u32>(place, 32);
        let value: f32 = NaN;
        if (inside & (1 << lane))
          value = inline.always(
            sampleAt(first, sourceWidth * 4, v128.load32_splat(place), v128.load32_splat(place, 16)),
          );
        store<f32>(target + (row * width + column + lane) * 4, value);
      }
    }
  }
}
