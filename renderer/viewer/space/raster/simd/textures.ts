// A texture is a table of levels, each half the size of the one before. An entry is its pixels' address, its width and
// its height. A sample may read one row and one pixel past a level's end, and gives those no weight.
import { doubled, mix, shareOfAlpha } from "./target";

export const LEVEL_BYTES: usize = 12;

/** Colour with no alpha at all stays, and is added. Says whether any pixel lets something through. */
export function premultiply(pixels: usize, count: usize): bool {
  const alphaBits = i32x4.splat(0xff000000);
  let least = i32x4.splat(-1);
  for (let at = pixels; at < pixels + count * 4; at += 16) {
    const colours = v128.load(at);
    const isKept = v128.or(alphaBits, i32x4.eq(v128.and(colours, alphaBits), i32x4.splat(0)));
    v128.store(at, v128.bitselect(colours, mix(i32x4.splat(0), colours, shareOfAlpha(colours)), isKept));
    least = v128.and(least, colours);
  }
  return !i32x4.all_true(i32x4.eq(v128.and(least, alphaBits), alphaBits));
}

/** Fills each level after the first from the one before it. */
export function buildLevels(table: usize, count: usize): void {
  for (let level = table + LEVEL_BYTES; level < table + count * LEVEL_BYTES; level += LEVEL_BYTES) {
    const larger = level - LEVEL_BYTES;
    const width = load<i32>(level, 4);
    const height = load<i32>(level, 8);
    for (let y = 0; y < height; y++) {
      const v = f32x4.splat((f32(y) + 0.5) / f32(height));
      for (let x = 0; x < width; x += 4) {
        const u = f32x4.div(f32x4.add(f32x4.splat(f32(x)), f32x4(0.5, 1.5, 2.5, 3.5)), f32x4.splat(f32(width)));
        v128.store(load<usize>(level) + usize(y * width + x) * 4, sample(larger, u, v));
      }
    }
  }
}

/** From 0 to 1 across the texture, to 256ths of a pixel from the first pixel's middle, held within the texture. */
function toFixed(place: v128, size: i32): v128 {
  const fixed = i32x4.trunc_sat_f32x4_s(f32x4.sub(f32x4.mul(place, f32x4.splat(f32(size << 8))), f32x4.splat(128)));
  return i32x4.min_s(i32x4.max_s(fixed, i32x4.splat(0)), i32x4.splat((size - 1) << 8));
}

/** Mixes the pixel at each of four addresses with the next. */
function mixAcross(a: usize, b: usize, c: usize, d: usize, share: v128): v128 {
  const first = v128.load64_lane(b, v128.load64_zero(a), 1);
  const second = v128.load64_lane(d, v128.load64_zero(c), 1);
  return mix(v128.shuffle<i32>(first, second, 0, 2, 4, 6), v128.shuffle<i32>(first, second, 1, 3, 5, 7), share);
}

/** Four bilinear samples of one level. */
export function sample(level: usize, u: v128, v: v128): v128 {
  const width = load<i32>(level, 4);
  const x = inline.always(toFixed(u, width));
  const y = inline.always(toFixed(v, load<i32>(level, 8)));
  const indexes = i32x4.add(i32x4.mul(i32x4.shr_u(y, 8), i32x4.splat(width)), i32x4.shr_u(x, 8));
  const addresses = i32x4.add(i32x4.shl(indexes, 2), v128.load32_splat(level));
  const a = usize(i32x4.extract_lane(addresses, 0));
  const b = usize(i32x4.extract_lane(addresses, 1));
  const c = usize(i32x4.extract_lane(addresses, 2));
  const d = usize(i32x4.extract_lane(addresses, 3));
  const row = usize(width) * 4;
  const across = doubled(v128.and(x, i32x4.splat(0xff)));
  const lower = inline.always(mixAcross(a, b, c, d, across));
  const upper = inline.always(mixAcross(a + row, b + row, c + row, d + row, across));
  return inline.always(mix(lower, upper, doubled(v128.and(y, i32x4.splat(0xff)))));
}
