// Fills the rows of a triangle, four pixels at a time.
import { colours, mix, nearnesses, shareOfAlpha, width } from "./target";
import { LEVEL_BYTES, sample } from "./textures";

/** A pixel with this much alpha hides what is behind it. */
const SOLID_ALPHA: i32 = 250;
/** The texture's level is chosen once for this many pixels. */
const RUN: i32 = 32;
/** A faint grey, for the parts that a projection misses. */
const VEIL: i32 = 0x30181818;

let table: usize = 0;
let lastLevel: i32 = 0;
let isCropped = false;
let isSheer = false;

/** A mesh is drawn in two passes. The first draws its solid pixels, and the sheer one blends the others over all those. */
export function setPaint(levels: usize, count: i32, crops: bool, sheer: bool): void {
  table = levels;
  lastLevel = count - 1;
  isCropped = crops;
  isSheer = sheer;
}

/** The square of how many of the texture's pixels a step on the screen spans. */
function stretch(at: v128, step: v128): f32 {
  const q = v128.shuffle<f32>(at, at, 2, 2, 2, 2);
  const change = f32x4.sub(f32x4.mul(step, q), f32x4.mul(at, v128.shuffle<f32>(step, step, 2, 2, 2, 2)));
  const pixels = f32x4.mul(f32x4.div(change, f32x4.mul(q, q)), f32x4.convert_i32x4_s(v128.load64_zero(table, 4)));
  const squares = f32x4.mul(pixels, pixels);
  return f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1);
}

function levelAt(at: v128, perX: v128, perY: v128): usize {
  const exponent = (reinterpret<i32>(max(stretch(at, perX), stretch(at, perY))) >> 23) - 127;
  return table + usize(min(max(exponent >> 1, 0), lastLevel)) * LEVEL_BYTES;
}

function isWithin(place: v128): v128 {
  return v128.and(f32x4.ge(place, f32x4.splat(0)), f32x4.le(place, f32x4.splat(1)));
}

/** One of the four blended numbers, at four pixels. */
function along(first: f32, step: f32, offsets: v128): v128 {
  return f32x4.add(f32x4.splat(first), f32x4.mul(f32x4.splat(step), offsets));
}

/** `first` is what is blended, at the pixel `left`. A row that `isMissed` shows none of the texture. */
export function drawSpan(y: i32, left: i32, right: i32, first: v128, perX: v128, perY: v128, isMissed: bool): void {
  const length = right - left;
  const start = usize(y * width + left) * 4;
  let level: usize = 0;
  for (let done = 0; done < length; done += 4) {
    if (done % RUN === 0) level = 0;
    const at = start + usize(done) * 4;
    const offsets = f32x4.add(f32x4.splat(f32(done)), f32x4(0, 1, 2, 3));
    const nearness = along(f32x4.extract_lane(first, 3), f32x4.extract_lane(perX, 3), offsets);
    const nearest = v128.load(nearnesses + at);
    let isDrawn = v128.and(f32x4.ge(nearness, nearest), f32x4.lt(offsets, f32x4.splat(f32(length))));
    if (!v128.any_true(isDrawn)) continue;
    if (level === 0) {
      const middle = f32(done + min(length - 1, done | (RUN - 1))) / 2;
      level = inline.always(levelAt(f32x4.add(first, f32x4.mul(perX, f32x4.splat(middle))), perX, perY));
    }

    const q = along(f32x4.extract_lane(first, 2), f32x4.extract_lane(perX, 2), offsets);
    const u = f32x4.div(along(f32x4.extract_lane(first, 0), f32x4.extract_lane(perX, 0), offsets), q);
    const v = f32x4.div(along(f32x4.extract_lane(first, 1), f32x4.extract_lane(perX, 1), offsets), q);
    let isReached = f32x4.gt(q, f32x4.splat(isMissed ? f32.MAX_VALUE : 0));
    if (isCropped) isReached = v128.and(isReached, v128.and(isWithin(u), isWithin(v)));
    let colour = v128.bitselect(inline.always(sample(level, u, v)), i32x4.splat(VEIL), isReached);

    const isSolid = i32x4.ge_s(i32x4.shr_u(colour, 24), i32x4.splat(SOLID_ALPHA));
    const behind = v128.load(colours + at);
    if (isSheer) {
      isDrawn = v128.andnot(isDrawn, v128.or(isSolid, i32x4.eq(colour, i32x4.splat(0))));
      colour = i8x16.add_sat_u(colour, inline.always(mix(behind, i32x4.splat(0), shareOfAlpha(colour))));
    } else {
      isDrawn = v128.and(isDrawn, isSolid);
      v128.store(nearnesses + at, v128.bitselect(nearness, nearest, isDrawn));
    }
    v128.store(colours + at, v128.bitselect(v128.or(colour, i32x4.splat(0xff000000)), behind, isDrawn));
  }
}
