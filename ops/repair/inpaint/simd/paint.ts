// Gives the pixels of a level's holes their colours.
import { HOLE, Level, PATCH, TARGET } from "./level";

/** How much a pixel counts when patches are compared. */
const KNOWN = 8;
const PAINTED = 3;

/** From now on, the holes' pixels count for nothing until they are painted. */
export function clearHoles(level: Level): void {
  for (let y = max(level.bottom - PATCH, 0); y < min(level.top + PATCH, level.height); y++) {
    for (let x = max(level.left - PATCH, 0); x < min(level.right + PATCH, level.width); x++) {
      level.setTrust(y * level.width + x, level.has(y * level.width + x, HOLE) ? 0 : KNOWN);
    }
  }
}

/**
 * Each pixel from `shallowest` to `deepest` in the hole takes the weighted mean of what the targets over it would put
 * there. Only every `step`th target is asked.
 */
export function vote(level: Level, shallowest: i32, deepest: i32, step: i32): void {
  const width = level.width;
  for (let y = max(level.bottom - PATCH, 0); y < min(level.top + PATCH, level.height); y++) {
    for (let x = max(level.left - PATCH, 0); x < min(level.right + PATCH, width); x++) {
      const index = y * width + x;
      if (level.depth(index) < shallowest || level.depth(index) > deepest) continue;
      let sum = f32x4.splat(0);
      let total: f32 = 0;
      for (let v = max(y - PATCH + 1, 0); v <= min(y, level.height - PATCH); v += step) {
        for (let u = max(x - PATCH + 1, 0); u <= min(x, width - PATCH); u += step) {
          const target = v * width + u;
          if (!level.has(target, TARGET)) continue;
          const weight = level.weight(target);
          sum = f32x4.add(sum, f32x4.mul(level.floats(level.match(target) + index - target), f32x4.splat(weight)));
          total += weight;
        }
      }
      if (total === 0) continue;
      level.setFloats(index, f32x4.div(sum, f32x4.splat(total)));
      level.setTrust(index, PAINTED);
    }
  }
}
