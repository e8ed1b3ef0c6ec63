/**
 * Finds where a plane is above 0, in cells of 32 by 32 pixels. Each cell gets two words, which must start at 0: a bit
 * for each of its columns that has such a pixel, and a bit for each such row.
 */
export function markCells(cells: usize, plane: usize, width: i32, height: i32): void {
  const across = (width + 31) >> 5;
  for (let y = 0; y < height; y++) {
    for (let column = 0; column < across; column++) {
      const start = plane + (y * width + column * 32) * 4;
      let bits = 0;
      for (let x = 0; x < 32; x += 4) bits |= i32x4.bitmask(f32x4.gt(v128.load(start + x * 4), f32x4.splat(0))) << x;
      const left = width - column * 32;
      if (left < 32) bits &= (1 << left) - 1;
      if (bits === 0) continue;
      const cell = cells + ((y >> 5) * across + column) * 8;
      store<i32>(cell, load<i32>(cell) | bits);
      store<i32>(cell, load<i32>(cell, 4) | (1 << (y & 31)), 4);
    }
  }
}
