// A frame's support at a pixel is how many frames have its colour there. The background is the one colour that recurs,
// so it has the most even where it shows for less than half of the time, which a median would need.
import { frames, gather, planeBytes, planeOf, SLOT, SUPPORT, scratch, squaredDistance } from "./stack";

/** Two tones that are this far apart count as half alike. */
const LIKENESS: f32 = 0.05;
const REACH: usize = 3;

/** How many pixels around each one `spreadSupport` reads. */
export function reach(): usize {
  return REACH;
}

export function countSupport(): void {
  const width = f32x4.splat(LIKENESS * LIKENESS);
  for (let at: usize = 0; at < planeBytes; at += 16) {
    gather(at);
    for (let slot = scratch; slot < scratch + frames * SLOT; slot += SLOT) {
      const r = v128.load(slot);
      const g = v128.load(slot, 16);
      const b = v128.load(slot, 32);
      const weight = v128.load(slot, 48);
      let sum = weight;
      for (let other = scratch; other < slot; other += SLOT) {
        const likeness = f32x4.div(width, f32x4.add(width, inline.always(squaredDistance(other, r, g, b))));
        sum = f32x4.add(sum, f32x4.mul(likeness, v128.load(other, 48)));
        v128.store(other, f32x4.add(v128.load(other, 64), f32x4.mul(likeness, weight)), 64);
      }
      v128.store(slot, sum, 64);
    }
    for (let frame: usize = 0; frame < frames; frame++) {
      const slot = scratch + frame * SLOT;
      v128.store(planeOf(frame, SUPPORT) + at, f32x4.mul(v128.load(slot, 64), v128.load(slot, 48)));
    }
  }
}

function sumAlong(first: usize, step: usize): v128 {
  let sum = v128.load(first);
  for (let tap: usize = 1; tap <= 2 * REACH; tap++) sum = f32x4.add(sum, v128.load(first + tap * step));
  return sum;
}

/**
 * Multiplies a frame's support by its sum over the square around each pixel. A passing thing may match others by chance
 * at one pixel, but not over a patch. The border of the plane is left meaningless. `spare` has room for two planes.
 */
export function spreadSupport(frame: usize, width: usize, spare: usize): void {
  const support = planeOf(frame, SUPPORT);
  const border = REACH * (width + 1) * 4;
  for (let at: usize = 0; at < planeBytes; at += 16) v128.store(spare + at, inline.always(sumAlong(support + at, 4)));
  for (let at: usize = 0; at < planeBytes - 2 * border; at += 16) {
    const middle = support + border + at;
    v128.store(middle, f32x4.mul(v128.load(middle), inline.always(sumAlong(spare + at, width * 4))));
  }
}
