// Compares two frames' levels of the same size, which are coarse enough for grain to have averaged out.
import { BARRED, HOLE, Level } from "./level";

/** A colour has changed if it lies this far outside the range of the colours that were around it. */
const TOLERANCE: i8 = 16;
/** How far around a hole's box its surroundings reach. */
const SURROUNDINGS = 4;

function colourAt(level: Level, index: i32): v128 {
  return v128.load32_zero(level.colours + index * 4);
}

function sumOfColours(bytes: v128): i32 {
  return <i32>i8x16.extract_lane_u(bytes, 0) + i8x16.extract_lane_u(bytes, 1) + i8x16.extract_lane_u(bytes, 2);
}

function hasChanged(now: Level, then: Level, x: i32, y: i32): bool {
  const index = y * now.width + x;
  if (now.has(index, HOLE) || then.has(index, HOLE)) return false;
  let low = colourAt(then, index);
  let high = low;
  for (let v = max(y - 1, 0); v <= min(y + 1, now.height - 1); v++) {
    for (let u = max(x - 1, 0); u <= min(x + 1, now.width - 1); u++) {
      if (then.has(v * now.width + u, HOLE)) continue;
      low = i8x16.min_u(low, colourAt(then, v * now.width + u));
      high = i8x16.max_u(high, colourAt(then, v * now.width + u));
    }
  }
  const outside = v128.or(i8x16.sub_sat_u(low, colourAt(now, index)), i8x16.sub_sat_u(colourAt(now, index), high));
  return sumOfColours(i8x16.sub_sat_u(outside, i8x16.splat(TOLERANCE))) > 0;
}

/** Around the hole, either the share of pixels that have changed, or the mean difference. NaN if none is known in both. */
export function compareAround(now: Level, then: Level, countsChanges: bool): f64 {
  let sum: f64 = 0;
  let count: f64 = 0;
  for (let y = max(now.bottom - SURROUNDINGS, 0); y < min(now.top + SURROUNDINGS, now.height); y++) {
    for (let x = max(now.left - SURROUNDINGS, 0); x < min(now.right + SURROUNDINGS, now.width); x++) {
      const index = y * now.width + x;
      if (now.has(index, HOLE) || then.has(index, HOLE)) continue;
      const a = colourAt(now, index);
      const b = colourAt(then, index);
      const apart = sumOfColours(v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a)));
      sum += countsChanges ? <i32>hasChanged(now, then, x, y) : apart;
      count++;
    }
  }
  return sum / count;
}

/** Bars the pixels of `fine` at and around whatever has changed. Its pixels are `scale` to one of the others'. */
export function barChanges(fine: Level, now: Level, then: Level, scale: i32): void {
  for (let y = 0; y + 1 < now.height; y++) {
    for (let x = 0; x + 1 < now.width; x++) {
      // Heavy grain may change one pixel, but hardly three side by side.
      if (!hasChanged(now, then, x, y) || !hasChanged(now, then, x + 1, y) || !hasChanged(now, then, x, y + 1))
        continue;
      for (let v = max((y - 2) * scale, 0); v < min((y + 3) * scale, fine.height); v++) {
        for (let u = max((x - 2) * scale, 0); u < min((x + 3) * scale, fine.width); u++)
          fine.mark(v * fine.width + u, BARRED);
      }
    }
  }
}

/** Makes a hole of every pixel that is one in `other`. */
export function addHoles(level: Level, other: Level): void {
  for (let at = 0; at < level.width * level.height; at += 16) {
    v128.store(level.flags + at, v128.or(v128.load(level.flags + at), v128.load(other.flags + at)));
  }
}
