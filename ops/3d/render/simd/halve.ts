import { everyOther, oneThreeThreeOne } from "../../../shared/simd/halve";

/** The source has 2 × width + 2 by 2 × height + 2 pixels, and `row` has room for one of its rows. */
export function halve(target: usize, source: usize, width: usize, height: usize, row: usize): void {
  const stride: usize = (width * 2 + 2) * 4;
  for (let y: usize = 0; y < height; y++) {
    for (let x: usize = 0; x < stride; x += 16) {
      const at = source + 2 * y * stride + x;
      const upper = at + 2 * stride;
      v128.store(
        row + x,
        oneThreeThreeOne(v128.load(at), v128.load(at + stride), v128.load(upper), v128.load(upper + stride)),
      );
    }
    for (let x: usize = 0; x < width * 4; x += 16) {
      const at = row + 2 * x;
      v128.store(
        target + y * width * 4 + x,
        oneThreeThreeOne(everyOther(at), everyOther(at + 4), everyOther(at + 8), everyOther(at + 12)),
      );
    }
  }
}
