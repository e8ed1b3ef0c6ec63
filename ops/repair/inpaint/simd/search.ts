// PatchMatch: each target tries its neighbours' offsets, and then random ones nearer and nearer to its best.
import { Level, PATCH, TARGET } from "./level";

/** A cost that noise alone would give. It keeps a perfect match from taking every vote. */
const SMALL_COST: f32 = 8000;
/** A source that lies as far away as the hole is wide and high costs this share more. */
const REMOTENESS: f32 = 0.2;

let state: u32 = 1;

export function seed(value: u32): void {
  state = value * 0x9e3779b1 + 1;
}

/** From 0 to below `count`. */
function random(count: i32): i32 {
  state ^= state << 13;
  state ^= state >> 17;
  state ^= state << 5;
  return <i32>((<u64>state * <u64>count) >> 32);
}

function squares(a: usize, b: usize, trusts: usize): v128 {
  const first = v128.load(a);
  const second = v128.load(b);
  const trust = v128.load(trusts);
  const apart = v128.or(i8x16.sub_sat_u(first, second), i8x16.sub_sat_u(second, first));
  const even = v128.and(apart, i16x8.splat(255));
  const odd = i16x8.shr_u(apart, 8);
  return i32x4.add(i32x4.dot_i16x8_s(i16x8.mul(even, trust), even), i32x4.dot_i16x8_s(i16x8.mul(odd, trust), odd));
}

/** The sum of squared differences between two patches. It stops once that passes `limit`. */
function distance(level: Level, target: i32, source: i32, limit: f32): f32 {
  const step = level.width * 4;
  let sum: f32 = SMALL_COST;
  for (let row = 0; row < PATCH && sum < limit; row += 2) {
    const a = level.colours + target * 4 + row * step;
    const b = level.colours + source * 4 + row * step;
    const trusts = level.trusts + target * 4 + row * step;
    let sums = i32x4.add(squares(a, b, trusts), squares(a + 16, b + 16, trusts + 16));
    sums = i32x4.add(sums, squares(a + step, b + step, trusts + step));
    sums = i32x4.add(sums, squares(a + step + 16, b + step + 16, trusts + step + 16));
    sums = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1));
    sum += <f32>(i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1));
  }
  return sum;
}

/** The source that would continue a neighbour's, or −1. */
function continuing(level: Level, target: i32, step: i32): i32 {
  const neighbour = target + step;
  return neighbour >= 0 && level.has(neighbour, TARGET) ? level.match(neighbour) - step : -1;
}

/** No target has a vote until it has been improved. */
export function matchAtRandom(level: Level): void {
  for (let place = 0; place < level.targetCount; place++) {
    level.setMatch(level.target(place), level.source(random(level.sourceCount)));
    level.setWeight(level.target(place), 0);
  }
}

/** Starts each target at the offset of the coarse target that has the same centre. */
export function inherit(fine: Level, coarse: Level): void {
  for (let place = 0; place < fine.targetCount; place++) {
    const target = fine.target(place);
    const x = min(max(((target % fine.width) - PATCH / 2) >> 1, 0), coarse.width - PATCH);
    const y = min(max((target / fine.width - PATCH / 2) >> 1, 0), coarse.height - PATCH);
    const parent = y * coarse.width + x;
    let source = -1;
    if (coarse.has(parent, TARGET)) {
      const match = coarse.match(parent);
      source = target + 2 * ((match / coarse.width - y) * fine.width + (match % coarse.width) - x);
    }
    fine.setMatch(target, fine.isSource(source) ? source : fine.source(random(fine.sourceCount)));
    fine.setWeight(target, fine.isSource(source) ? coarse.weight(parent) : 1e-20);
  }
}

/**
 * Improves once the match of each target whose centre lies from `shallowest` to `deepest` in the hole, and gives the sum
 * of their costs. It looks within `radius`, and at `leaps` sources anywhere. Each neighbour with another offset raises
 * a cost by the share `cohesion`, so that whole pieces are copied and there are few seams.
 */
export function improve(
  level: Level,
  shallowest: i32,
  deepest: i32,
  radius: i32,
  leaps: i32,
  cohesion: f32,
  isBackward: bool,
): f64 {
  const width = level.width;
  const perPixel = REMOTENESS / <f32>(level.right - level.left + level.top - level.bottom);
  let total: f64 = 0;
  for (let place = 0; place < level.targetCount; place++) {
    const target = level.target(isBackward ? level.targetCount - 1 - place : place);
    const depth = level.depth(target + (PATCH / 2) * (width + 1));
    if (depth < shallowest || depth > deepest) continue;
    const left = continuing(level, target, -1);
    const right = continuing(level, target, 1);
    const below = continuing(level, target, -width);
    const above = continuing(level, target, width);
    const neighbours = i32x4(left, right, below, above);
    let best = -1;
    let least: f32 = Infinity;
    let reach = radius;
    for (let trial = 0; trial < 5 + leaps || reach > 0; trial++) {
      let source = level.match(target);
      if (trial >= 5 + leaps) {
        source = best + (random(2 * reach + 1) - reach) * width + random(2 * reach + 1) - reach;
        reach >>= 1;
      } else if (trial >= 5) source = level.source(random(level.sourceCount));
      else if (trial > 0) source = trial === 1 ? left : trial === 2 ? right : trial === 3 ? below : above;
      if (source === best || !level.isSource(source)) continue;
      const away = abs((source % width) - (target % width)) + abs(source / width - target / width);
      const strangers = popcnt(i32x4.bitmask(i32x4.ne(neighbours, i32x4.splat(source))));
      const factor: f32 = 1 + cohesion * <f32>strangers + perPixel * <f32>away;
      const cost = distance(level, target, source, least / factor) * factor;
      if (cost >= least * 0.9999) continue;
      least = cost;
      best = source;
    }
    level.setMatch(target, best);
    // Patches near the rim count for more, so that what is known spreads inwards.
    const fromRim = <f32>(depth + 2);
    level.setWeight(target, 1e6 / (sqrt(least) * fromRim * fromRim * fromRim));
    total += least;
  }
  return total;
}
