// Finds what moves too far for its size, and so is lost in the coarser levels: an exhaustive search for each cell of 8×8 pixels.

import { all, dot, minus, plus, read, sumOfLanes, ZERO } from "../../shared/simd/vectors";
import { plane, row, size } from "./tile";

const CELL = 8;
const STRIDE = 4;
/** A cell that costs no more than this matches well enough already. */
const POOR: f32 = 0.008;
/** How much of a difference in brightness is forgiven. */
const OF_MEAN: f32 = 0.98;

function unlikeness(own: usize, other: usize, up: usize): f32 {
  let sum = ZERO;
  let squares = ZERO;
  for (let y: usize = 0; y < <usize>CELL; y++) {
    const left = minus(read(own + y * row), read(other + y * up));
    const right = minus(read(own + y * row + 16), read(other + y * up + 16));
    sum = plus(sum, plus(left, right));
    squares = plus(squares, dot(left, left, right, right));
  }
  const total = sumOfLanes(sum);
  return sumOfLanes(squares) - (total * total * OF_MEAN) / <f32>(CELL * CELL);
}

/** Where the parabola through three costs, a pixel apart, is lowest. */
function lowest(before: f32, middle: f32, after: f32): f32 {
  const bend = before + after - 2 * middle;
  return bend > 0 ? max<f32>(-0.5, min<f32>(0.5, (before - after) / (2 * bend))) : 0;
}

function meanOfCell(at: usize): f32 {
  let sum = ZERO;
  for (let y: usize = 0; y < <usize>CELL; y++) sum = plus(sum, plus(read(at + y * row), read(at + y * row + 16)));
  return sumOfLanes(sum) / <f32>(CELL * CELL);
}

/** Cells overlap, so each answers for its middle alone. */
function fillMiddle(at: usize, value: f32): void {
  for (let y: usize = 2; y < 6; y++) v128.store(at + y * row, all(value), 8);
}

/**
 * For each cell whose mean `cost` is poor, puts in `proposal` the best match within `radius` of where `flow` points.
 * `window` is one plane of the other picture, and the tile's first pixel lies at (left, bottom) in it.
 */
export function searchCells(
  proposal: usize,
  flow: usize,
  cost: usize,
  own: usize,
  window: usize,
  width: i32,
  height: i32,
  left: i32,
  bottom: i32,
  radius: i32,
): void {
  const up = <usize>width * 4;
  for (let y = 0; <usize>(y + CELL) * row <= size; y += STRIDE) {
    for (let x = 0; <usize>(x + CELL) * 4 <= row; x += STRIDE) {
      const at = <usize>y * row + <usize>x * 4;
      if (meanOfCell(cost + at) <= POOR) continue;
      const middleX = left + x + <i32>nearest(meanOfCell(flow + at));
      const middleY = bottom + y + <i32>nearest(meanOfCell(flow + plane + at));
      let least = <f32>Infinity;
      let best: usize = 0;
      for (let toY = max(1, middleY - radius); toY <= min(height - CELL - 1, middleY + radius); toY++) {
        for (let toX = max(1, middleX - radius); toX <= min(width - CELL - 1, middleX + radius); toX++) {
          const place = <usize>toY * up + <usize>toX * 4;
          const found = inline.always(unlikeness(own + at, window + place, up));
          if (found >= least) continue;
          least = found;
          best = place;
        }
      }
      if (best === 0) continue;
      const match = window + best;
      const across = lowest(unlikeness(own + at, match - 4, up), least, unlikeness(own + at, match + 4, up));
      const upward = lowest(unlikeness(own + at, match - up, up), least, unlikeness(own + at, match + up, up));
      fillMiddle(proposal + at, <f32>(<i32>((best % up) / 4) - left - x) + across);
      fillMiddle(proposal + plane + at, <f32>(<i32>(best / up) - bottom - y) + upward);
    }
  }
}
