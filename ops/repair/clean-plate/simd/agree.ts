import { frames, gather, planeBytes, planeOf, SLOT, SUPPORT, scratch, squaredDistance, WEIGHT } from "./stack";

/** A tone that is further from the estimate has no part in it. */
const TOLERANCE: f32 = 0.12;
/** Tones that are nearer to the estimate than this count about equally. */
const NEAREST: f32 = 0.002;
const ROUNDS: i32 = 5;

/** The sum of one vector of each frame, each times the share in its slot. */
function weighted(first: usize, step: usize): v128 {
  let sum = f32x4.splat(0);
  for (let frame: usize = 0; frame < frames; frame++) {
    sum = f32x4.add(sum, f32x4.mul(v128.load(first + frame * step), v128.load(scratch + frame * SLOT, 64)));
  }
  return sum;
}

/** Gives each frame its share of the next estimate, and returns their total. */
function share(r: v128, g: v128, b: v128, isFirstRound: bool): v128 {
  let total = f32x4.splat(0);
  for (let slot = scratch; slot < scratch + frames * SLOT; slot += SLOT) {
    const squared = inline.always(squaredDistance(slot, r, g, b));
    const within = f32x4.sub(f32x4.splat(1), f32x4.mul(squared, f32x4.splat(1 / (TOLERANCE * TOLERANCE))));
    let part = f32x4.mul(f32x4.pmax(f32x4.splat(0), within), v128.load(slot, 48));
    if (!isFirstRound) part = f32x4.div(part, f32x4.add(f32x4.sqrt(squared), f32x4.splat(NEAREST)));
    v128.store(slot, part, 64);
    total = f32x4.add(total, part);
  }
  return f32x4.pmax(f32x4.splat(1e-30), total);
}

/**
 * Fills the planes R, G, B, A and the clear share at `target`. It starts from the frame with the most support, and
 * moves to the geometric median of the colours near it, by Weiszfeld's method. That takes out grain and keeps edges.
 */
export function agree(target: usize): void {
  const zero = f32x4.splat(0);
  for (let at: usize = 0; at < planeBytes; at += 16) {
    gather(at);
    let most = zero;
    let r = zero;
    let g = zero;
    let b = zero;
    for (let frame: usize = 0; frame < frames; frame++) {
      const slot = scratch + frame * SLOT;
      const support = v128.load(planeOf(frame, SUPPORT) + at);
      const leads = f32x4.gt(support, most);
      most = v128.bitselect(support, most, leads);
      r = v128.bitselect(v128.load(slot), r, leads);
      g = v128.bitselect(v128.load(slot, 16), g, leads);
      b = v128.bitselect(v128.load(slot, 32), b, leads);
    }
    let total = share(r, g, b, true);
    for (let round = 0; round < ROUNDS; round++) {
      r = f32x4.div(inline.always(weighted(scratch, SLOT)), total);
      g = f32x4.div(inline.always(weighted(scratch + 16, SLOT)), total);
      b = f32x4.div(inline.always(weighted(scratch + 32, SLOT)), total);
      total = share(r, g, b, false);
    }
    for (let plane: usize = 0; plane < WEIGHT; plane++) {
      const sum = weighted(planeOf(0, plane) + at, planeOf(1, 0) - planeOf(0, 0));
      v128.store(target + plane * planeBytes + at, f32x4.div(sum, total));
    }
    v128.store(target + WEIGHT * planeBytes + at, v128.and(f32x4.splat(1), f32x4.gt(most, zero)));
  }
}
