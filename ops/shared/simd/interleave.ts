// Between planes and an interleaved picture, which has a vector for each pixel. `count` is in pixels, and a multiple of 4.

/** Swaps the rows and columns of four vectors. Each lot lies its own stride apart. */
export function transpose(to: usize, toStride: usize, from: usize, fromStride: usize): void {
  const a = v128.load(from);
  const b = v128.load(from + fromStride);
  const c = v128.load(from + 2 * fromStride);
  const d = v128.load(from + 3 * fromStride);
  const lowAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const lowCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const highAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const highCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f32>(lowAB, lowCD, 0, 1, 4, 5));
  v128.store(to + toStride, v128.shuffle<f32>(lowAB, lowCD, 2, 3, 6, 7));
  v128.store(to + 2 * toStride, v128.shuffle<f32>(highAB, highCD, 0, 1, 4, 5));
  v128.store(to + 3 * toStride, v128.shuffle<f32>(highAB, highCD, 2, 3, 6, 7));
}

/** `planes` is four of them, one after another. */
export function interleave(picture: usize, planes: usize, count: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16)
    inline.always(transpose(picture + at * 4, 16, planes + at, count * 4));
}

export function deinterleave(planes: usize, picture: usize, count: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16)
    inline.always(transpose(planes + at, count * 4, picture + at * 4, 16));
}
