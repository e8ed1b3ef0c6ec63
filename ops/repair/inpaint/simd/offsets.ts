// A map of offsets says where each pixel is copied from: x in the low half of a word, and y in the high. 0 is nowhere.
import { BARRED, HOLE, Level, PATCH, TARGET } from "./level";

export function offsetX(offset: i32): i32 {
  return <i32>(<i16>offset);
}

export function offsetY(offset: i32): i32 {
  return offset >> 16;
}

/** The pixel that an offset leads to from (x, y), or −1 if that must not be copied. */
function follow(level: Level, x: i32, y: i32, offset: i32): i32 {
  const u = x + offsetX(offset);
  const v = y + offsetY(offset);
  const isInside = offset !== 0 && <u32>u < <u32>level.width && <u32>v < <u32>level.height;
  return isInside && !level.has(v * level.width + u, BARRED) ? v * level.width + u : -1;
}

/**
 * Takes into `offsets`, which is the size of the level, those of an earlier map that still lead to a usable pixel. The
 * map's corner lies at (left, bottom). Holes that get an offset are painted, and count as known from then on.
 */
export function adopt(level: Level, offsets: usize, map: usize, left: i32, bottom: i32, width: i32, height: i32): void {
  for (let y = max(bottom, 0); y < min(bottom + height, level.height); y++) {
    for (let x = max(left, 0); x < min(left + width, level.width); x++) {
      const index = y * level.width + x;
      const offset = load<i32>(map + ((y - bottom) * width + x - left) * 4);
      const source = follow(level, x, y, offset);
      if (source < 0 || load<i32>(offsets + index * 4) !== 0) continue;
      store<i32>(offsets + index * 4, offset);
      if (!level.has(index, HOLE)) continue;
      store<u32>(level.colours + index * 4, level.colour(source));
      store<u8>(level.flags + index, BARRED);
    }
  }
}

/** Whether any pixel of the hole has no offset. */
export function lacksOffsets(level: Level, offsets: usize): bool {
  for (let y = level.bottom; y < level.top; y++) {
    for (let index = y * level.width + level.left; index < y * level.width + level.right; index++) {
      if (level.has(index, HOLE) && load<i32>(offsets + index * 4) === 0) return true;
    }
  }
  return false;
}

/** Gives each pixel that has no offset that of the target around it. */
export function takeMatches(level: Level, offsets: usize): void {
  const width = level.width;
  for (let y = max(level.bottom - PATCH, 0); y < min(level.top + PATCH, level.height); y++) {
    const v = min(max(y - PATCH / 2, 0), level.height - PATCH);
    for (let x = max(level.left - PATCH, 0); x < min(level.right + PATCH, width); x++) {
      const u = min(max(x - PATCH / 2, 0), width - PATCH);
      const at = offsets + (y * width + x) * 4;
      if (load<i32>(at) !== 0 || !level.has(v * width + u, TARGET)) continue;
      const source = level.match(v * width + u);
      store<i32>(at, (((source % width) - u) & 0xffff) | ((source / width - v) << 16));
    }
  }
}

/** Gives pixels with no offset that of a neighbour on one side, up to `margin` from the hole's box. */
export function extend(level: Level, offsets: usize, margin: i32, stepX: i32, stepY: i32): void {
  const left = max(level.left - margin, max(-stepX, 0));
  const bottom = max(level.bottom - margin, max(-stepY, 0));
  const right = min(level.right + margin, level.width - max(stepX, 0));
  const top = min(level.top + margin, level.height - max(stepY, 0));
  // Walking towards that side reads each neighbour before it changes, so offsets spread by one pixel only.
  for (let row = bottom; row < top; row++) {
    const y = stepY < 0 ? top - 1 - row + bottom : row;
    for (let column = left; column < right; column++) {
      const x = stepX < 0 ? right - 1 - column + left : column;
      const at = offsets + (y * level.width + x) * 4;
      if (load<i32>(at) !== 0) continue;
      const offset = load<i32>(at + (stepY * level.width + stepX) * 4);
      if (follow(level, x, y, offset) >= 0) store<i32>(at, offset);
    }
  }
}
