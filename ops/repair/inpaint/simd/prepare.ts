// Turns a picture into a pyramid of small colours, and sorts its patches into sources and targets.
import { BARRED, HOLE, Level, PATCH, SOURCE, TARGET } from "./level";

function total(sums: v128): f32 {
  const low = f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1);
  return low + f32x4.extract_lane(sums, 2) + f32x4.extract_lane(sums, 3);
}

/** Squeezes any brightness into a byte, with `middle` at half. */
function squeezed(at: usize, middle: v128): v128 {
  const value = v128.load(at);
  return i32x4.trunc_sat_f32x4_s(f32x4.mul(f32x4.div(value, f32x4.add(value, middle)), f32x4.splat(255)));
}

/**
 * Fills a level from planes that are 0 wherever `known` is. Colours are relative to the mean, so that exposure does not
 * change them.
 */
export function loadPlanes(level: Level, red: usize, green: usize, blue: usize, known: usize): void {
  const count = level.width * level.height;
  let light: f64 = 0;
  let area: f64 = 0;
  for (let start = 0; start + 4 <= count; start += 1024) {
    let lights = f32x4.splat(0);
    let areas = f32x4.splat(0);
    for (let at = start * 4; at + 16 <= min(count, start + 1024) * 4; at += 16) {
      lights = f32x4.add(
        lights,
        f32x4.add(f32x4.add(v128.load(red + at), v128.load(green + at)), v128.load(blue + at)),
      );
      areas = f32x4.add(areas, v128.load(known + at));
    }
    light += total(lights);
    area += total(areas);
  }
  const middle = f32x4.splat(<f32>max(light / max(area, 1) / 2, 1e-12));
  for (let index = 0; index < count; index += 4) {
    const at = index * 4;
    const others = v128.or(i32x4.shl(squeezed(green + at, middle), 8), i32x4.shl(squeezed(blue + at, middle), 16));
    v128.store(level.colours + at, v128.or(squeezed(red + at, middle), others));
    const flags = v128.and(f32x4.eq(v128.load(known + at), f32x4.splat(0)), i32x4.splat(HOLE | BARRED));
    const words = i16x8.narrow_i32x4_s(flags, flags);
    v128.store32_lane(level.flags + index, i8x16.narrow_i16x8_u(words, words), 0);
  }
}

/** How much the colour changes along an axis, on whichever side is known. */
function stepAt(level: Level, index: i32, step: i32, hasBefore: bool, hasAfter: bool): i32 {
  let other = index;
  if (hasAfter && !level.has(index + step, HOLE)) other += step;
  else if (hasBefore && !level.has(index - step, HOLE)) other -= step;
  const a = level.colours + index * 4;
  const b = level.colours + other * 4;
  return abs(
    <i32>load<u8>(a) + load<u8>(a, 1) * 2 + load<u8>(a, 2) - load<u8>(b) - load<u8>(b, 1) * 2 - load<u8>(b, 2),
  );
}

/** Coarse levels inherit this. Without it they could not tell grass from a wall, and holes would fill with blur. */
export function measureRoughness(level: Level): void {
  const width = level.width;
  for (let y = 0; y < level.height; y++) {
    for (let x = 0; x < width; x++) {
      const index = y * width + x;
      const steps =
        stepAt(level, index, 1, x > 0, x + 1 < width) + stepAt(level, index, width, y > 0, y + 1 < level.height);
      store<u8>(level.colours + index * 4, min(255, steps >> 1), 3);
    }
  }
}

/** Each coarse pixel is the mean of four, and is a hole, or barred, if any of them is. */
export function shrink(coarse: Level, fine: Level): void {
  for (let y = 0; y < coarse.height; y++) {
    const low = y * 2 * fine.width;
    const high = min(y * 2 + 1, fine.height - 1) * fine.width;
    for (let x = 0; x < coarse.width; x++) {
      const left = x * 2;
      const right = min(left + 1, fine.width - 1);
      const below = f32x4.add(fine.floats(low + left), fine.floats(low + right));
      const above = f32x4.add(fine.floats(high + left), fine.floats(high + right));
      coarse.setFloats(y * coarse.width + x, f32x4.mul(f32x4.add(below, above), f32x4.splat(0.25)));
      const flags = fine.flags;
      const any =
        load<u8>(flags + low + left) |
        load<u8>(flags + low + right) |
        load<u8>(flags + high + left) |
        load<u8>(flags + high + right);
      store<u8>(coarse.flags + y * coarse.width + x, any & (HOLE | BARRED));
    }
  }
}

/** The flags of all of a patch's pixels. */
function flagsInPatch(level: Level, index: i32): u8 {
  let any: u64 = 0;
  for (let row = 0; row < PATCH; row++) any |= load<u64>(level.flags + index + row * level.width);
  any |= any >> 32;
  any |= any >> 16;
  return <u8>(any | (any >> 8));
}

/** Lists the sources and the targets, and gives the number of sources. Holes far from the level's own get no targets. */
export function sortPatches(level: Level): i32 {
  const end = level.lists + level.width * level.height * 4;
  level.targetCount = 0;
  level.sourceCount = 0;
  for (let y = 0; y + PATCH <= level.height; y++) {
    const isNear = y > level.bottom - PATCH && y < level.top;
    for (let x = 0; x + PATCH <= level.width; x++) {
      const index = y * level.width + x;
      const flags = flagsInPatch(level, index);
      if ((flags & BARRED) === 0) {
        level.mark(index, SOURCE);
        store<i32>(end - ++level.sourceCount * 4, index);
      } else if ((flags & HOLE) !== 0 && isNear && x > level.left - PATCH && x < level.right) {
        level.mark(index, TARGET);
        store<i32>(level.lists + level.targetCount++ * 4, index);
      }
    }
  }
  return level.sourceCount;
}

export function countTargets(level: Level): i32 {
  return level.targetCount;
}

/** Finds each pixel's distance from a known one, up to 255, and gives the greatest within the hole's box. */
export function measureDepths(level: Level): i32 {
  const width = level.width;
  const height = level.height;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const index = y * width + x;
      let depth = 0;
      if (level.has(index, HOLE))
        depth = min(x > 0 ? level.depth(index - 1) : 255, y > 0 ? level.depth(index - width) : 255) + 1;
      store<u8>(level.depths + index, min(depth, 255));
    }
  }
  let deepest = 0;
  for (let y = height - 1; y >= 0; y--) {
    for (let x = width - 1; x >= 0; x--) {
      const index = y * width + x;
      if (level.depth(index) === 0) continue;
      const beyond = min(
        x + 1 < width ? level.depth(index + 1) : 255,
        y + 1 < height ? level.depth(index + width) : 255,
      );
      store<u8>(level.depths + index, min(level.depth(index), beyond + 1));
      if (x >= level.left && x < level.right && y >= level.bottom && y < level.top)
        deepest = max(deepest, level.depth(index));
    }
  }
  return deepest;
}
