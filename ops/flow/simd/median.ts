// Medians remove stray vectors, and keep the flow's edges sharp.

import { all, dot, greater, lesser, minus, ONE, plus, read, times, ZERO } from "../../shared/simd/vectors";
import { colourDistance } from "./solve";
import { plane, row, size } from "./tile";

/** The median of each pixel and the two on either side of it, which lie `step` bytes apart. */
export function medianOfFive(target: usize, source: usize, step: usize): void {
  for (let at = source, to = target; at < source + size; at += 16, to += 16) {
    const a = read(at - 2 * step);
    const b = read(at - step);
    const c = read(at + step);
    const d = read(at + 2 * step);
    const low = greater(lesser(a, b), lesser(c, d));
    const high = lesser(greater(a, b), greater(c, d));
    v128.store(to, greater(lesser(low, high), lesser(greater(low, high), read(at))));
  }
}

/** A cost of this much, or a flow that converges by this much for each pixel, leaves a quarter of the trust. */
const POOR: f32 = 0.012;
const SQUEEZE: f32 = 0.3;

/** How far each vector can be believed: less where it matches badly, and where the flow converges, as it does over what is being covered. */
export function trust(target: usize, cost: usize, flow: usize, ownWeight: usize): void {
  for (let at: usize = 0; at < size; at += 16) {
    const u = flow + at;
    const v = u + plane;
    const spread = plus(minus(read(u + 4), read(u - 4)), minus(read(v + row), read(v - row)));
    const covered = times(lesser(spread, ZERO), all(0.5 / SQUEEZE));
    const unlike = times(read(cost + at), all(1 / POOR));
    const doubt = plus(ONE, dot(covered, covered, unlike, unlike));
    v128.store(target + at, f32x4.div(plus(read(ownWeight + at), all(1e-6)), times(doubt, doubt)));
  }
}

const RADIUS: usize = 2;
const TAPS = 25;
/** Colours this far apart have a quarter of the weight. */
const ALIKE: f32 = 0.06;
/** Where the taps span no more pixels of flow than this, there is no edge to sharpen. */
const EVEN: f32 = 0.3;
/** The median is found by halving the span of the taps so many times. */
const HALVINGS = 7;
/** For each tap: its weights, and its values. */
const WORK = memory.data(TAPS * 32, 16);
const END = WORK + TAPS * 32;

function medianOfTaps(least: v128, most: v128, half: v128): v128 {
  let low = least;
  let high = most;
  for (let round = 0; round < HALVINGS; round++) {
    const middle = times(plus(low, high), all(0.5));
    let below = ZERO;
    for (let tap = WORK; tap < END; tap += 32)
      below = plus(below, v128.and(read(tap), f32x4.le(read(tap + 16), middle)));
    const isAbove = f32x4.lt(below, half);
    low = v128.bitselect(middle, low, isAbove);
    high = v128.bitselect(high, middle, isAbove);
  }
  let sum = ZERO;
  let total = all(1e-30);
  for (let tap = WORK; tap < END; tap += 32) {
    const value = read(tap + 16);
    const weight = v128.and(read(tap), v128.and(f32x4.ge(value, low), f32x4.le(value, high)));
    sum = plus(sum, times(weight, minus(value, low)));
    total = plus(total, weight);
  }
  return plus(low, f32x4.div(sum, total));
}

function spanOf(at: usize, across: usize, up: usize): v128 {
  const a = read(at - across - up);
  const b = read(at + across - up);
  const c = read(at - across + up);
  const d = read(at + across + up);
  return minus(
    greater(greater(greater(a, b), greater(c, d)), read(at)),
    lesser(lesser(lesser(a, b), lesser(c, d)), read(at)),
  );
}

/**
 * The median of 5×5 vectors that lie `spacing` pixels apart, each weighted by its trust and by how near its colour is.
 * Where the flow is even, and within 2 × `spacing` rows of the tile's ends, `target` is left alone.
 */
export function weightedMedian(target: usize, flow: usize, own: usize, trusted: usize, spacing: usize): void {
  const across = spacing * 4;
  const up = spacing * row;
  const reach = RADIUS * (across + up);
  for (let at = RADIUS * up; at < size - RADIUS * up; at += 16) {
    const uSpan = inline.always(spanOf(flow + at, RADIUS * across, RADIUS * up));
    const vSpan = inline.always(spanOf(flow + plane + at, RADIUS * across, RADIUS * up));
    const isUneven = f32x4.gt(greater(uSpan, vSpan), all(EVEN));
    if (!v128.any_true(isUneven)) continue;

    let total = ZERO;
    for (let y: usize = 0, tap = WORK; y <= 2 * RADIUS; y++) {
      for (let x: usize = 0; x <= 2 * RADIUS; x++, tap += 32) {
        const from = at - reach + y * up + x * across;
        const distance = plus(ONE, times(inline.always(colourDistance(own + at, from - at)), all(1 / (ALIKE * ALIKE))));
        const weight = f32x4.div(read(trusted + from), times(distance, distance));
        v128.store(tap, weight);
        total = plus(total, weight);
      }
    }
    for (let part = at; part <= at + plane; part += plane) {
      let least = read(flow + part);
      let most = least;
      for (let y: usize = 0, tap = WORK; y <= 2 * RADIUS; y++) {
        for (let x: usize = 0; x <= 2 * RADIUS; x++, tap += 32) {
          const value = read(flow + part - reach + y * up + x * across);
          v128.store(tap, value, 16);
          least = lesser(least, value);
          most = greater(most, value);
        }
      }
      const median = medianOfTaps(least, most, times(total, all(0.5)));
      v128.store(target + part, v128.bitselect(median, read(flow + part), isUneven));
    }
  }
}
