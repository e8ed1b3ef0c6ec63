// A thin-plate spline. Its terms are large and cancel, so all of this is in doubles.

/** The bits of about √½. */
const ROOT_HALF: i64 = 0x3fe6a09e00000000;

/** Within 1e-12, for positive numbers. 0 gives a finite one. */
function logarithm(value: v128): v128 {
  // The offset splits a number into a power of 2 and a factor from √½ to √2, where the series is short.
  const shifted = i64x2.add(value, i64x2.splat(0x3ff0000000000000 - ROOT_HALF));
  const factor = i64x2.add(v128.and(shifted, i64x2.splat(0x000fffffffffffff)), i64x2.splat(ROOT_HALF));
  // Set in the low bits of 2⁵², the exponent is a double with no conversion.
  const biased = v128.or(i64x2.shr_u(shifted, 52), i64x2.splat(0x4330000000000000));
  const power = f64x2.sub(biased, f64x2.splat(4503599627370496.0 + 1023));
  const s = f64x2.div(f64x2.sub(factor, f64x2.splat(1)), f64x2.add(factor, f64x2.splat(1)));
  const s2 = f64x2.mul(s, s);
  const s4 = f64x2.mul(s2, s2);
  const high = f64x2.add(term(s2, 2.0 / 9, 2.0 / 11), f64x2.mul(s4, f64x2.splat(2.0 / 13)));
  const series = f64x2.add(
    term(s2, 2, 2.0 / 3),
    f64x2.mul(s4, f64x2.add(term(s2, 2.0 / 5, 2.0 / 7), f64x2.mul(s4, high))),
  );
  return f64x2.add(f64x2.mul(s, series), f64x2.mul(power, f64x2.splat(Math.LN2)));
}

function term(x: v128, constant: f64, slope: f64): v128 {
  return f64x2.add(f64x2.splat(constant), f64x2.mul(x, f64x2.splat(slope)));
}

/**
 * Replaces each of `count` places, an x and a y, with the field there. `terms` holds a place and two weights for each
 * of the `sites`, and then the affine part: a pair for 1, for x and for y.
 */
export function sampleField(places: usize, count: i32, terms: usize, sites: i32): void {
  const affine = terms + sites * 32;
  for (let at = places; at < places + count * 16; at += 32) {
    const x = v128.shuffle<f64>(v128.load(at), v128.load(at, 16), 0, 2);
    const y = v128.shuffle<f64>(v128.load(at), v128.load(at, 16), 1, 3);
    let sumX = f64x2.add(
      term(x, load<f64>(affine), load<f64>(affine, 16)),
      f64x2.mul(y, v128.load64_splat(affine, 32)),
    );
    let sumY = f64x2.add(
      term(x, load<f64>(affine, 8), load<f64>(affine, 24)),
      f64x2.mul(y, v128.load64_splat(affine, 40)),
    );
    for (let site = terms; site < affine; site += 32) {
      const across = f64x2.sub(x, v128.load64_splat(site));
      const up = f64x2.sub(y, v128.load64_splat(site, 8));
      const square = f64x2.add(f64x2.mul(across, across), f64x2.mul(up, up));
      const basis = f64x2.mul(square, inline.always(logarithm(square)));
      sumX = f64x2.add(sumX, f64x2.mul(basis, v128.load64_splat(site, 16)));
      sumY = f64x2.add(sumY, f64x2.mul(basis, v128.load64_splat(site, 24)));
    }
    v128.store(at, v128.shuffle<f64>(sumX, sumY, 0, 2));
    v128.store(at, v128.shuffle<f64>(sumX, sumY, 1, 3), 16);
  }
}

/**
 * Gaussian elimination with pivoting. Each of the `size` rows has its two right-hand sides at column `size`, which
 * become the solutions, and then one column to spare.
 */
export function solve(matrix: usize, size: i32): void {
  const stride = <usize>(size + 3) * 8;
  const sides = <usize>size * 8;
  const end = matrix + size * stride;
  for (let pivot = matrix, column: usize = 0; pivot < end; pivot += stride, column += 8) {
    let best = pivot;
    for (let row = pivot; row < end; row += stride)
      if (abs(load<f64>(row + column)) > abs(load<f64>(best + column))) best = row;
    for (let at = column; at < sides + 16; at += 16) {
      const held = v128.load(pivot + at);
      v128.store(pivot + at, v128.load(best + at));
      v128.store(best + at, held);
    }
    for (let row = pivot + stride; row < end; row += stride) {
      const factor = f64x2.splat(load<f64>(row + column) / load<f64>(pivot + column));
      for (let at = column + 8; at < sides + 16; at += 16)
        v128.store(row + at, f64x2.sub(v128.load(row + at), f64x2.mul(factor, v128.load(pivot + at))));
    }
  }
  for (let index = size - 1; index >= 0; index--) {
    const row = matrix + index * stride;
    let sum = v128.load(row + sides);
    for (let known = index + 1; known < size; known++)
      sum = f64x2.sub(sum, f64x2.mul(v128.load64_splat(row + known * 8), v128.load(matrix + known * stride + sides)));
    v128.store(row + sides, f64x2.div(sum, v128.load64_splat(row + index * 8)));
  }
}
