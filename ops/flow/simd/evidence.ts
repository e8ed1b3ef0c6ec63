// What the two pictures say about a small change (du, dv) of the flow. Each constraint is a × du + b × dv + c = 0, and is
// divided by the length of (a, b), so that its error is in pixels. A tensor sums the products aa, ab, bb, ac, bc and cc.

import { all, dot, greater, lesser, minus, ONE, plus, read, times, ZERO } from "../../shared/simd/vectors";
import { plane, row, size } from "./tile";

function slope(at: usize, step: usize): v128 {
  const near = minus(read(at + step), read(at - step));
  return dot(near, all(8 / 12.0), minus(read(at - 2 * step), read(at + 2 * step)), all(1 / 12.0));
}

function roughSlope(at: usize, step: usize): v128 {
  return times(minus(read(at + step), read(at - step)), all(0.5));
}

/** Gives three planes for one channel: the mean slopes of both pictures across and up, and their difference. */
export function differentiate(target: usize, own: usize, moved: usize): void {
  for (let at: usize = 0; at < size; at += 16) {
    const across = plus(inline.always(slope(own + at, 4)), inline.always(slope(moved + at, 4)));
    const up = plus(inline.always(slope(own + at, row)), inline.always(slope(moved + at, row)));
    v128.store(target + at, times(across, all(0.5)));
    v128.store(target + plane + at, times(up, all(0.5)));
    v128.store(target + 2 * plane + at, minus(read(moved + at), read(own + at)));
  }
}

/** Slopes much under this count for less, since they are mostly noise. */
const FAINT: f32 = 0.006;
const SUMS = memory.data(12 * 16, 16);

function constrain(sums: usize, a: v128, b: v128, c: v128, floor: v128): void {
  const scale = f32x4.div(ONE, plus(dot(a, a, b, b), floor));
  const scaledA = times(a, scale);
  const scaledB = times(b, scale);
  v128.store(sums, plus(v128.load(sums), times(scaledA, a)));
  v128.store(sums, plus(v128.load(sums, 16), times(scaledA, b)), 16);
  v128.store(sums, plus(v128.load(sums, 32), times(scaledB, b)), 32);
  v128.store(sums, plus(v128.load(sums, 48), times(scaledA, c)), 48);
  v128.store(sums, plus(v128.load(sums, 64), times(scaledB, c)), 64);
  v128.store(sums, plus(v128.load(sums, 80), times(times(c, scale), c)), 80);
}

/**
 * Gives two tensors, of six planes each: that levels are kept, and that slopes are. `slopes` holds what `differentiate`
 * gave for each of three channels.
 */
export function buildTensors(tensors: usize, slopes: usize, ownWeight: usize, movedWeight: usize): void {
  const floor = all(FAINT * FAINT);
  for (let at: usize = 0; at < size; at += 16) {
    for (let sum = SUMS; sum < SUMS + 12 * 16; sum += 16) v128.store(sum, ZERO);
    for (let across = slopes + at; across < slopes + 9 * plane; across += 3 * plane) {
      const up = across + plane;
      const change = up + plane;
      const twist = roughSlope(across, row);
      inline.always(constrain(SUMS, read(across), read(up), read(change), floor));
      inline.always(constrain(SUMS + 96, roughSlope(across, 4), twist, roughSlope(change, 4), floor));
      inline.always(constrain(SUMS + 96, twist, roughSlope(up, row), roughSlope(change, row), floor));
    }
    // Slopes reach two pixels, so the pixels beside one that has no weight have none either.
    const weight = greater(
      times(inline.always(leastAround(ownWeight + at)), inline.always(leastAround(movedWeight + at))),
      ZERO,
    );
    for (let term: usize = 0; term < 12; term++) {
      v128.store(tensors + term * plane + at, times(read(SUMS + term * 16), times(weight, weight)));
    }
  }
}

function leastAround(at: usize): v128 {
  return lesser(lesser(read(at - 4), read(at + 4)), lesser(read(at - row), read(at + row)));
}
