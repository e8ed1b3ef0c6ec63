/** Streaks shorter than this are none, which spares dividing by their length. */
const LEAST: f32 = 1e-4;

function apart(x: v128, y: v128, otherX: v128, otherY: v128): v128 {
  return f32x4.add(f32x4.abs(f32x4.sub(x, otherX)), f32x4.abs(f32x4.sub(y, otherY)));
}

/**
 * Which of four pixels hold a vector times their alpha, as a filtered edge does. They are those whose vector agrees
 * far better with that of their most solid neighbour once both are divided by alpha.
 */
function arePremultiplied(at: usize, planeBytes: usize, rowBytes: usize): v128 {
  const x = v128.load(at);
  const y = v128.load(at + planeBytes);
  const alpha = v128.load(at + 2 * planeBytes);
  const isSoft = v128.and(f32x4.gt(alpha, f32x4.splat(0)), f32x4.lt(alpha, f32x4.splat(1)));
  if (!v128.any_true(isSoft)) return isSoft;

  let otherX = x;
  let otherY = y;
  let most = f32x4.mul(alpha, f32x4.splat(1.01));
  for (let row = at - rowBytes; row <= at + rowBytes; row += rowBytes) {
    for (let other = row - 4; other <= row + 4; other += 4) {
      const otherAlpha = v128.load(other + 2 * planeBytes);
      const isMoreSolid = f32x4.gt(otherAlpha, most);
      otherX = v128.bitselect(v128.load(other), otherX, isMoreSolid);
      otherY = v128.bitselect(v128.load(other + planeBytes), otherY, isMoreSolid);
      most = v128.bitselect(otherAlpha, most, isMoreSolid);
    }
  }
  const divided = apart(f32x4.div(x, alpha), f32x4.div(y, alpha), f32x4.div(otherX, most), f32x4.div(otherY, most));
  return v128.and(isSoft, f32x4.lt(divided, f32x4.mul(apart(x, y, otherX, otherY), f32x4.splat(0.5))));
}

/**
 * Makes vectors fit to draw: whole at soft edges, and no longer than `limit`. `source` holds x, y and alpha, each with
 * a border of one pixel. Gives whether any had to be shortened.
 */
export function settleVectors(xs: usize, ys: usize, source: usize, width: i32, height: i32, limit: f32): bool {
  const rowBytes = <usize>(width + 2) * 4;
  const planeBytes = rowBytes * <usize>(height + 2);
  const one = f32x4.splat(1);
  let anyTooLong = i32x4.splat(0);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column += 4) {
      const at = source + <usize>(row + 1) * rowBytes + <usize>(column + 1) * 4;
      const divisor = v128.bitselect(v128.load(at + 2 * planeBytes), one, arePremultiplied(at, planeBytes, rowBytes));
      const x = f32x4.div(v128.load(at), divisor);
      const y = f32x4.div(v128.load(at + planeBytes), divisor);
      const length = f32x4.sqrt(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)));
      // NaN and the infinities are no streak either.
      const isStreak = v128.and(f32x4.gt(length, f32x4.splat(LEAST)), f32x4.lt(length, f32x4.splat(Infinity)));
      const scale = f32x4.pmin(one, f32x4.div(f32x4.splat(limit), length));
      const target = <usize>(row * width + column) * 4;
      v128.store(xs + target, v128.and(f32x4.mul(x, scale), isStreak));
      v128.store(ys + target, v128.and(f32x4.mul(y, scale), isStreak));
      const isInRow = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(width - column));
      anyTooLong = v128.or(anyTooLong, v128.and(v128.and(isStreak, isInRow), f32x4.lt(scale, one)));
    }
  }
  return v128.any_true(anyTooLong);
}

/** The greatest size of these values, which are finite. */
export function greatestSize(values: usize, count: usize): f32 {
  let most = f32x4.splat(0);
  v128.store(values + count * 4, most);
  for (let at = values; at < values + count * 4; at += 16) most = f32x4.pmax(most, f32x4.abs(v128.load(at)));
  return max(
    max(f32x4.extract_lane(most, 0), f32x4.extract_lane(most, 1)),
    max(f32x4.extract_lane(most, 2), f32x4.extract_lane(most, 3)),
  );
}
