import { areFinite, dot, Pieces, Sheet } from "./records";

const LANES = memory.data<i32>([0, 1, 2, 3], 16);
/** The shares kept and taken, and the least paint that is worth carrying: processors are slow with the smallest floats. */
const SHARES = memory.data<f32>([0, 0, 1e-20]);

/**
 * One dab of a smear, with the brush's pixel (0, 0) at (x, y). What the brush carries keeps the share `kept`, and takes
 * the rest from the canvas. It is then added to `sums` by the brush's `weights`.
 *
 * `carried` has two planes for each of the canvas's: the paint, and how much there is of that, which is added to
 * `totals` likewise. The second makes up for what could not be picked up, which is NaN and all beyond `sums`.
 */
export function dab(
  sums: Sheet,
  totals: Sheet,
  canvas: Sheet,
  weights: Sheet,
  carried: Sheet,
  x: i32,
  y: i32,
  kept: f32,
): void {
  store<f32>(SHARES, kept);
  store<f32>(SHARES, 1 - kept, 4);
  const keep = v128.load32_splat(SHARES);
  const take = v128.load32_splat(SHARES, 4);
  const least = v128.load32_splat(SHARES, 8);
  const right = min(sums.right, x + weights.right);
  const top = min(sums.top, y + weights.top);
  for (let row = max(sums.bottom, y + weights.bottom); row < top; row++) {
    for (let column = max(sums.left, x + weights.left); column < right; column += 4) {
      const isInside = i32x4.gt_s(i32x4.splat(right - column), v128.load(LANES));
      const weight = v128.and(v128.load(weights.at(column - x, row - y)), isInside);
      if (!v128.any_true(weight)) continue;
      const isTouched = f32x4.gt(weight, f32x4.splat(0));
      let picture = canvas.at(column, row);
      let held = carried.at(column - x, row - y);
      let sum = sums.at(column, row);
      let total = totals.at(column, row);
      for (let plane = canvas.count; plane > 0; plane--) {
        const under = v128.load(picture);
        const isSound = v128.and(isTouched, areFinite(under));
        const paint = dot(v128.load(held), keep, v128.and(under, isSound), take);
        const amount = f32x4.add(f32x4.mul(v128.load(held + carried.step), keep), v128.and(take, isSound));
        v128.store(held, v128.and(paint, f32x4.gt(f32x4.abs(paint), least)));
        v128.store(held + carried.step, v128.and(amount, f32x4.gt(amount, least)));
        v128.store(sum, f32x4.add(v128.load(sum), f32x4.mul(paint, weight)));
        v128.store(total, f32x4.add(v128.load(total), f32x4.mul(amount, weight)));
        picture += canvas.step;
        held += 2 * carried.step;
        sum += sums.step;
        total += totals.step;
      }
    }
  }
}

/** Divides these pieces of `sums` by `totals`. Where nothing was carried, it takes the canvas. */
export function divide(sums: Sheet, pieces: Pieces, totals: Sheet, canvas: Sheet): void {
  for (let index = 0; index < pieces.count; index++) {
    const box = pieces.box(index);
    for (let plane = 0; plane < sums.count; plane++) {
      for (let y = box.bottom; y < box.top; y++) {
        for (let x = box.left; x < box.right; x += 4) {
          const total = v128.load(totals.at(x, y, plane));
          const mean = f32x4.div(v128.load(sums.at(x, y, plane)), total);
          const under = v128.load(canvas.at(x, y, plane));
          v128.store(sums.at(x, y, plane), v128.bitselect(mean, under, f32x4.gt(total, f32x4.splat(1e-10))));
        }
      }
    }
  }
}
