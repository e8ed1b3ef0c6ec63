// A stack has, for each frame, the planes R, G, B and A, which the caller fills, and then those below.
/** The caller fills it with the clear share, by which the colours are multiplied. */
export const WEIGHT: usize = 4;
/** Three planes: R, G and B on a scale where equal steps look about equally large. */
export const TONES: usize = 5;
export const SUPPORT: usize = 8;
const PLANES: usize = 9;

export let frames: usize = 0;
export let planeBytes: usize = 0;
let stack: usize = 0;
/** Four pixels of every frame lie side by side here, since their planes are far apart. */
export let scratch: usize = 0;
/** The bytes that a frame takes in the scratch: its three tones, its weight, and one vector for the loop's own use. */
export const SLOT: usize = 80;

export function planesOfFrame(): usize {
  return PLANES;
}

export function setStack(start: usize, count: usize, bytes: usize, spare: usize): void {
  stack = start;
  frames = count;
  planeBytes = bytes;
  scratch = spare;
}

export function planeOf(frame: usize, plane: usize): usize {
  return stack + (frame * PLANES + plane) * planeBytes;
}

/** Copies the tones and weights of the four pixels at `at` into the scratch. */
export function gather(at: usize): void {
  for (let frame: usize = 0; frame < frames; frame++) {
    const slot = scratch + frame * SLOT;
    const tones = planeOf(frame, TONES) + at;
    v128.store(slot, v128.load(tones));
    v128.store(slot, v128.load(tones + planeBytes), 16);
    v128.store(slot, v128.load(tones + 2 * planeBytes), 32);
    v128.store(slot, v128.load(planeOf(frame, WEIGHT) + at), 48);
  }
}

export function squaredDistance(slot: usize, r: v128, g: v128, b: v128): v128 {
  const inRed = f32x4.sub(v128.load(slot), r);
  const inGreen = f32x4.sub(v128.load(slot, 16), g);
  const inBlue = f32x4.sub(v128.load(slot, 32), b);
  return f32x4.add(f32x4.add(f32x4.mul(inRed, inRed), f32x4.mul(inGreen, inGreen)), f32x4.mul(inBlue, inBlue));
}

/** Divides a frame's colours by its clear share, and turns that share into a weight. Fills its tones. */
export function prepare(frame: usize): void {
  const one = f32x4.splat(1);
  for (let at: usize = 0; at < planeBytes; at += 16) {
    const clear = v128.load(planeOf(frame, WEIGHT) + at);
    const counts = f32x4.gt(clear, f32x4.splat(0.5));
    // Where part of the filter fell on the matte or off the frame, the colour is only a guess.
    const doubt = f32x4.mul(f32x4.sub(clear, one), f32x4.splat(12));
    v128.store(planeOf(frame, WEIGHT) + at, v128.and(f32x4.div(one, f32x4.add(one, f32x4.mul(doubt, doubt))), counts));
    for (let plane: usize = 0; plane < WEIGHT; plane++) {
      const value = v128.and(f32x4.div(v128.load(planeOf(frame, plane) + at), clear), counts);
      v128.store(planeOf(frame, plane) + at, value);
      if (plane === 3) break;
      // A square root that stays straight near 0 and keeps the sign.
      const tone = f32x4.div(value, f32x4.sqrt(f32x4.add(f32x4.abs(value), f32x4.splat(0.01))));
      v128.store(planeOf(frame, TONES + plane) + at, tone);
    }
  }
}
