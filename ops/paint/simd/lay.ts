import { Pieces, Sheet } from "./records";

const ONE = memory.data<f32>([1]);

/** At a coverage of 0 or 1 it gives one side's own bits, even if the other is NaN. */
function mix(under: v128, over: v128, coverage: v128, one: v128): v128 {
  const between = f32x4.add(under, f32x4.mul(f32x4.sub(over, under), coverage));
  const touched = v128.bitselect(over, between, f32x4.ge(coverage, one));
  return v128.bitselect(touched, under, f32x4.gt(coverage, f32x4.splat(0)));
}

/** Mixes `source` into these pieces of the canvas by `coverage`. */
export function lay(canvas: Sheet, pieces: Pieces, coverage: Sheet, source: Sheet): void {
  const one = v128.load32_splat(ONE);
  for (let index = 0; index < pieces.count; index++) {
    const box = pieces.box(index);
    for (let y = box.bottom; y < box.top; y++) {
      const shares = coverage.at(box.left, y);
      for (let offset = 0; offset < 4 * (box.right - box.left); offset += 16) {
        const share = v128.load(shares + offset);
        if (!v128.any_true(share)) continue;
        let under = canvas.at(box.left, y) + offset;
        let over = source.at(box.left, y) + offset;
        for (let plane = canvas.count; plane > 0; plane--, under += canvas.step, over += source.step)
          v128.store(under, mix(v128.load(under), v128.load(over), share, one));
      }
    }
  }
}

/**
 * As `lay`, with the canvas times a gain, plus a value, as the source. `changes` has those two for each plane. A gain
 * of 0 also removes NaN, and one of 1 leaves its plane alone.
 */
export function layAffine(canvas: Sheet, pieces: Pieces, coverage: Sheet, changes: usize): void {
  const one = v128.load32_splat(ONE);
  for (let plane = 0; plane < canvas.count; plane++) {
    if (load<f32>(changes + 8 * plane) === 1) continue;
    const gain = v128.load32_splat(changes + 8 * plane);
    const value = v128.load32_splat(changes + 8 * plane, 4);
    const isKept = f32x4.ne(gain, f32x4.splat(0));
    for (let index = 0; index < pieces.count; index++) {
      const box = pieces.box(index);
      for (let y = box.bottom; y < box.top; y++) {
        const end = canvas.at(box.right, y, plane);
        let share = coverage.at(box.left, y);
        for (let place = canvas.at(box.left, y, plane); place < end; place += 16, share += 16) {
          const under = v128.load(place);
          const over = f32x4.add(v128.and(f32x4.mul(under, gain), isKept), value);
          v128.store(place, mix(under, over, v128.load(share), one));
        }
      }
    }
  }
}
