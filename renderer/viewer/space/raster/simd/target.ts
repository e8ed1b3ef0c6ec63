// The picture that is drawn: RGBA bytes, top row first, and a float of nearness for each pixel. Nearness is greater for
// what is nearer, and changes evenly across a triangle on the screen. Loops may run three pixels past a buffer's end.

export let colours: usize = 0;
export let nearnesses: usize = 0;
export let width: i32 = 0;
export let height: i32 = 0;
export let nearestDepth: f32 = 0;

export function setTarget(colourPlane: usize, nearnessPlane: usize, across: i32, down: i32, near: f32): void {
  colours = colourPlane;
  nearnesses = nearnessPlane;
  width = across;
  height = down;
  nearestDepth = near;
}

export function fill(plane: usize, bits: i32): void {
  const words = i32x4.splat(bits);
  const end = plane + usize(width * height * 4);
  for (let at = plane; at < end; at += 16) v128.store(at, words);
}

/** Mixes the bytes of four pixels. `share` is how much of `to` each takes, out of 256, in both halves of its word. */
export function mix(from: v128, to: v128, share: v128): v128 {
  const rest = i16x8.sub(i16x8.splat(256), share);
  const low = i16x8.splat(0xff);
  const even = i16x8.add(i16x8.mul(v128.and(from, low), rest), i16x8.mul(v128.and(to, low), share));
  const odd = i16x8.add(i16x8.mul(i16x8.shr_u(from, 8), rest), i16x8.mul(i16x8.shr_u(to, 8), share));
  return v128.or(i16x8.shr_u(even, 8), v128.andnot(odd, low));
}

/** Puts each word's low half in its high half too. */
export function doubled(words: v128): v128 {
  return v128.or(words, i32x4.shl(words, 16));
}

/** The alphas of four pixels as shares for `mix`, so that 255 becomes 256. */
export function shareOfAlpha(pixels: v128): v128 {
  return doubled(i32x4.add(i32x4.shr_u(pixels, 24), i32x4.shr_u(pixels, 31)));
}
