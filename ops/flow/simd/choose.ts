// Picks between whole proposals for the flow, pixel by pixel. Pictures have four planes: luma, two of chroma, and a weight.

import { all, lerp, lesser, minus, plus, read, times } from "../../shared/simd/vectors";
import { plane, row, size } from "./tile";

function difference(own: usize, moved: usize): v128 {
  return minus(read(moved), read(own));
}

/** Slopes count in full and levels only by this much, so that a change of light costs little. */
const OF_LEVELS: f32 = 0.1;
/** All that matches badly costs the same, so what is covered in the other picture keeps the flow of its surroundings. */
const MOST: f32 = 0.026;
/** The cost of a pixel whose match has no weight, as outside the frame. */
const UNSEEN: f32 = 0.017;

/** A difference is multiplied by `SCALE` where the picture is flat, and by half of that where its slope is `STEEP`. */
const SCALE: f32 = 1.2;
const STEEP: f32 = 0.03;

/** The steepness of the picture's luma at each pixel. */
export function contrast(target: usize, own: usize): void {
  for (let at: usize = 0; at < size; at += 16) {
    const luma = own + at;
    v128.store(target + at, plus(f32x4.abs(difference(luma, luma + 4)), f32x4.abs(difference(luma, luma + row))));
  }
}

/** How unlike the two pictures are at each pixel. Fine detail never matches exactly, so its differences count for less. */
export function matchCost(cost: usize, own: usize, moved: usize, contrasts: usize): void {
  for (let at: usize = 0; at < size; at += 16) {
    const a = own + at;
    const b = moved + at;
    const luma = difference(a, b);
    const across = f32x4.abs(minus(difference(a + 4, b + 4), luma));
    const up = f32x4.abs(minus(difference(a + row, b + row), luma));
    const chroma = plus(
      f32x4.abs(difference(a + plane, b + plane)),
      f32x4.abs(difference(a + 2 * plane, b + 2 * plane)),
    );
    const sum = plus(plus(across, up), times(plus(f32x4.abs(luma), chroma), all(OF_LEVELS)));
    v128.store(
      cost + at,
      times(
        lerp(
          all(UNSEEN),
          lesser(f32x4.div(times(sum, all(SCALE * STEEP)), plus(read(contrasts + at), all(STEEP))), all(MOST)),
          read(b + 3 * plane),
        ),
        read(a + 3 * plane),
      ),
    );
  }
}

/** Takes the proposal wherever its cost × `gain` + `bias` is below `least`, the cost of the flow so far. */
export function keepCheaper(flow: usize, least: usize, proposal: usize, cost: usize, gain: f32, bias: f32): void {
  for (let at: usize = 0; at < size; at += 16) {
    const offered = plus(times(read(cost + at), all(gain)), all(bias));
    const isCheaper = f32x4.lt(offered, read(least + at));
    v128.store(least + at, lesser(read(least + at), offered));
    v128.store(flow + at, v128.bitselect(read(proposal + at), read(flow + at), isCheaper));
    v128.store(flow + plane + at, v128.bitselect(read(proposal + plane + at), read(flow + plane + at), isCheaper));
  }
}
