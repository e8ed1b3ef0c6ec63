import { fillMembranes, PIXEL } from "./membrane";
import { areFinite, Pieces, Sheet } from "./records";

/** Tones are compared above this, so that the ratio of two blacks is 1. */
const BLACK: f32 = 0.001;
/** More would bring up the grain of a dark source. */
const MOST_CONTRAST: f32 = 2;

/** One pixel of each plane. Lanes beyond those repeat the last. */
function lanes(sheet: Sheet, x: i32, y: i32): v128 {
  const place = sheet.at(x, y);
  const last = sheet.step * (sheet.count - 1);
  let pixel = v128.load32_splat(place + last);
  pixel = v128.load32_lane(place, pixel, 0);
  pixel = v128.load32_lane(place + min(last, sheet.step), pixel, 1);
  return v128.load32_lane(place + min(last, 2 * sheet.step), pixel, 2);
}

/**
 * Moves the covered pixels of `source`, which has at most four planes, from its own tone to that of the canvas, and
 * scales their detail as the light does. Each tone is the membrane that meets its picture all round the stroke. The
 * work is done from `grid` on, in 64 bytes for each pixel of a box that is 8 wider and higher than the source's.
 */
export function heal(source: Sheet, pieces: Pieces, canvas: Sheet, coverage: Sheet, grid: usize): void {
  const width = source.right - source.left;
  const height = source.top - source.bottom;
  const list = (grid + (PIXEL + 1) * width * height + 3) & ~3;
  let end = list;
  for (let index = 0; index < pieces.count; index++) {
    const box = pieces.box(index);
    for (let y = box.bottom; y < box.top; y++) {
      for (let x = box.left; x < box.right; x++) {
        if (load<f32>(coverage.at(x, y)) > 0) {
          store<i32>(end, ((y - source.bottom) << 16) | (x - source.left));
          end += 4;
          continue;
        }
        // Where one picture is NaN or infinite, the other stands in for it.
        const under = lanes(canvas, x, y);
        const over = lanes(source, x, y);
        const copied = v128.bitselect(over, v128.and(under, areFinite(under)), areFinite(over));
        const pixel = grid + PIXEL * ((y - source.bottom) * width + x - source.left);
        v128.store(pixel, v128.bitselect(under, copied, areFinite(under)));
        v128.store(pixel, copied, 16);
      }
    }
  }
  fillMembranes(grid, width, height, list, end);

  const black = f32x4.splat(BLACK);
  for (let entry = list; entry < end; entry += 4) {
    const pixel = grid + PIXEL * (<i32>load<u16>(entry, 2) * width + <i32>load<u16>(entry));
    const x = source.left + <i32>load<u16>(entry);
    const y = source.bottom + <i32>load<u16>(entry, 2);
    const wanted = v128.load(pixel);
    const own = v128.load(pixel, 16);
    const ratio = f32x4.div(f32x4.add(f32x4.abs(wanted), black), f32x4.add(f32x4.abs(own), black));
    const detail = f32x4.mul(f32x4.sub(lanes(source, x, y), own), f32x4.pmin(ratio, f32x4.splat(MOST_CONTRAST)));
    const healed = f32x4.add(wanted, detail);
    const place = source.at(x, y);
    v128.store32_lane(place, healed, 0);
    if (source.count > 1) v128.store32_lane(place + source.step, healed, 1);
    if (source.count > 2) v128.store32_lane(place + 2 * source.step, healed, 2);
    if (source.count > 3) v128.store32_lane(place + 3 * source.step, healed, 3);
  }
}
