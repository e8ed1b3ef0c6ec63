const SLOT = memory.data(16, 16);

/** V8 builds a constant vector anew on every turn of a loop, but keeps one that it has loaded in a register. */
export function held(vector: v128): v128 {
  v128.store(SLOT, vector);
  return v128.load(SLOT);
}

export function splat8(value: i32): v128 {
  return held(i8x16.splat(<i8>value));
}

export function splat16(value: i32): v128 {
  return held(i16x8.splat(<i16>value));
}

export function splat32(value: i32): v128 {
  return held(i32x4.splat(value));
}

export function zipLow8(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

export function zipHigh8(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

export function zipLow16(a: v128, b: v128): v128 {
  return v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

export function zipHigh16(a: v128, b: v128): v128 {
  return v128.shuffle<u16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}
