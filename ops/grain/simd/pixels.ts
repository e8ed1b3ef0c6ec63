// Loops over interleaved pictures. `count` is in pixels, and a multiple of 4.

function reflect(at: i32, from: i32, to: i32): i32 {
  while (at < from || at >= to) at = at < from ? 2 * from - 1 - at : 2 * to - 1 - at;
  return at;
}

/** Fills all outside a box with the box's mirror images. Repeated edges would turn noise into streaks, which look like detail. */
export function mirror(picture: usize, width: i32, height: i32, left: i32, bottom: i32, right: i32, top: i32): void {
  for (let y = bottom; y < top; y++) {
    const row = picture + y * width * 16;
    for (let x = 0; x < left; x++) v128.store(row + x * 16, v128.load(row + reflect(x, left, right) * 16));
    for (let x = right; x < width; x++) v128.store(row + x * 16, v128.load(row + reflect(x, left, right) * 16));
  }
  for (let y = 0; y < height; y++) {
    if (y < bottom || y >= top)
      memory.copy(picture + y * width * 16, picture + reflect(y, bottom, top) * width * 16, width * 16);
  }
}

export function subtract(picture: usize, other: usize, count: usize): void {
  for (let at: usize = 0; at < count * 16; at += 16)
    v128.store(picture + at, f32x4.sub(v128.load(picture + at), v128.load(other + at)));
}

export function divideByWeight(picture: usize, count: usize): void {
  for (let at = picture; at < picture + count * 16; at += 16)
    v128.store(at, f32x4.div(v128.load(at), v128.load32_splat(at, 12)));
}

/**
 * Averages a picture with the frames whose differences from it `gateBlocks` has summed. The fourth lane becomes the
 * share of the noise's variance that is left.
 */
export function finishMerge(picture: usize, sums: usize, count: usize): void {
  const own = f32x4.splat(4);
  for (let at: usize = 0; at < count * 16; at += 16) {
    const total = f32x4.add(own, v128.load32_splat(sums + at, 12));
    const shares = f32x4.div(v128.shuffle<f32>(v128.load(sums + at), own, 0, 1, 2, 7), total);
    v128.store(picture + at, v128.shuffle<f32>(f32x4.add(v128.load(picture + at), shares), shares, 0, 1, 2, 7));
  }
}
