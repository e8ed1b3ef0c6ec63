// Finds the change of the flow that best fits the evidence and keeps the flow smooth, with errors counted by their size and not
// its square. That is done by solving a weighted linear system a few times, with weights from the last solution.

import { all, dot, greater, minus, ONE, plus, read, times, ZERO } from "../../shared/simd/vectors";
import { plane, row, size } from "./tile";

/** How much smoothness counts, beside the evidence of slopes. */
const SMOOTHNESS: f32 = 0.8;
/** A step in colour of this size halves the tie between two pixels, down to `LEAST_TIE`. */
const EDGE: f32 = 0.12;
const LEAST_TIE: f32 = 0.2;
/** How much the evidence of levels counts. It is slight, since light changes. */
const OF_LEVELS: f32 = 0.035;
/** Errors in the evidence, and steps in the flow, that are under these many pixels are counted by their squares. */
const SMALL_ERROR: f32 = 0.1;
const SMALL_STEP: f32 = 0.028;

/** The square of the step in colour to the pixel that lies `step` bytes on. */
export function colourDistance(at: usize, step: usize): v128 {
  const luma = minus(read(at + step), read(at));
  const blue = minus(read(at + plane + step), read(at + plane));
  const red = minus(read(at + 2 * plane + step), read(at + 2 * plane));
  return plus(dot(luma, luma, blue, blue), times(red, red));
}

/** Two planes: how firmly each pixel's flow is tied to that on its right, and that above it. No tie leaves the tile. */
export function edgeWeights(ties: usize, own: usize): void {
  const half = all(EDGE * EDGE);
  const loose = all(SMOOTHNESS * LEAST_TIE);
  const firm = all(SMOOTHNESS * (1 - LEAST_TIE) * EDGE * EDGE);
  for (let at: usize = 0; at < size; at += 16) {
    v128.store(ties + at, plus(loose, f32x4.div(firm, plus(half, inline.always(colourDistance(own + at, 4))))));
    v128.store(
      ties + plane + at,
      plus(loose, f32x4.div(firm, plus(half, inline.always(colourDistance(own + at, row))))),
    );
  }
  for (let at = row - 4; at < size; at += row) f32.store(ties + at, 0);
  memory.fill(ties + plane + size - row, 0, row);
}

function stepOf(flow: usize, change: usize, step: usize): v128 {
  return plus(minus(read(flow + step), read(flow)), minus(read(change + step), read(change)));
}

/** `share` over the size of a tensor's error, given the change so far. */
function weightOf(tensor: usize, du: v128, dv: v128, share: f32, softness: v128): v128 {
  const ac = read(tensor + 3 * plane);
  const bc = read(tensor + 4 * plane);
  const byU = plus(dot(read(tensor), du, read(tensor + plane), dv), plus(ac, ac));
  const byV = plus(dot(read(tensor + plane), du, read(tensor + 2 * plane), dv), plus(bc, bc));
  const squared = greater(plus(dot(byU, du, byV, dv), read(tensor + 5 * plane)), ZERO);
  return f32x4.div(all(share), f32x4.sqrt(plus(squared, softness)));
}

function weighed(tensor: usize, ofLevels: v128, ofSlopes: v128): v128 {
  return dot(read(tensor), ofLevels, read(tensor + 6 * plane), ofSlopes);
}

/** The sum of a plane's four neighbours, each by its link. */
function pull(at: usize, right: v128, left: v128, above: v128, below: v128): v128 {
  return plus(dot(read(at + 4), right, read(at - 4), left), dot(read(at + row), above, read(at - row), below));
}

/** The same of the neighbours' differences from the pixel. */
function tension(at: usize, right: v128, left: v128, above: v128, below: v128): v128 {
  const own = read(at);
  const across = dot(minus(read(at + 4), own), right, minus(read(at - 4), own), left);
  return plus(across, dot(minus(read(at + row), own), above, minus(read(at - row), own), below));
}

/** Gives seven planes: each pixel's links to the right and upward, the inverse of its own 2×2 matrix, and its right-hand side. */
export function buildSystem(system: usize, tensors: usize, ties: usize, flow: usize, change: usize): void {
  for (let at: usize = 0; at < size; at += 16) {
    const uAcross = inline.always(stepOf(flow + at, change + at, 4));
    const uUp = inline.always(stepOf(flow + at, change + at, row));
    const vAcross = inline.always(stepOf(flow + plane + at, change + plane + at, 4));
    const vUp = inline.always(stepOf(flow + plane + at, change + plane + at, row));
    const squared = plus(dot(uAcross, uAcross, vAcross, vAcross), dot(uUp, uUp, vUp, vUp));
    const evenness = f32x4.div(ONE, f32x4.sqrt(plus(squared, all(SMALL_STEP * SMALL_STEP))));
    v128.store(system + at, times(read(ties + at), evenness));
    v128.store(system + plane + at, times(read(ties + plane + at), evenness));
  }
  const softness = all(SMALL_ERROR * SMALL_ERROR);
  for (let at: usize = 0; at < size; at += 16) {
    const right = read(system + at);
    const left = read(system + at - 4);
    const above = read(system + plane + at);
    const below = read(system + plane + at - row);
    const links = plus(plus(right, left), plus(above, below));
    const tensor = tensors + at;
    const du = read(change + at);
    const dv = read(change + plane + at);
    const ofLevels = inline.always(weightOf(tensor, du, dv, OF_LEVELS, softness));
    const ofSlopes = inline.always(weightOf(tensor + 6 * plane, du, dv, 1, softness));
    const aa = weighed(tensor, ofLevels, ofSlopes);
    const ab = weighed(tensor + plane, ofLevels, ofSlopes);
    const bb = weighed(tensor + 2 * plane, ofLevels, ofSlopes);
    // Rounding can take the evidence's own determinant below 0, so it is held there before the links are added.
    const determinant = plus(
      greater(minus(times(aa, bb), times(ab, ab)), ZERO),
      times(links, plus(plus(aa, bb), links)),
    );
    const scale = f32x4.div(ONE, plus(determinant, all(1e-12)));
    v128.store(system + 2 * plane + at, times(plus(bb, links), scale));
    v128.store(system + 3 * plane + at, times(f32x4.neg(ab), scale));
    v128.store(system + 4 * plane + at, times(plus(aa, links), scale));
    const uTension = inline.always(tension(flow + at, right, left, above, below));
    const vTension = inline.always(tension(flow + plane + at, right, left, above, below));
    v128.store(system + 5 * plane + at, minus(uTension, weighed(tensor + 3 * plane, ofLevels, ofSlopes)));
    v128.store(system + 6 * plane + at, minus(vTension, weighed(tensor + 4 * plane, ofLevels, ofSlopes)));
  }
}

/**
 * One Jacobi sweep from `latest`, which overshoots from the sweep before by `gain` and takes that one's place. It converges as
 * red-black over-relaxation does, and needs no shuffles.
 */
export function relax(earlier: usize, latest: usize, system: usize, gain: f32): void {
  const overshoot = all(gain);
  const next = plane;
  const up = row;
  for (let at: usize = 0, end = size; at < end; at += 16) {
    const terms = system + at;
    const right = read(terms);
    const left = read(terms - 4);
    const above = read(terms + next);
    const below = read(terms + next - up);
    const u = plus(inline.always(pull(latest + at, right, left, above, below)), read(terms + 5 * next));
    const v = plus(inline.always(pull(latest + next + at, right, left, above, below)), read(terms + 6 * next));
    const cross = read(terms + 3 * next);
    const oldU = read(earlier + at);
    const oldV = read(earlier + next + at);
    v128.store(earlier + at, plus(oldU, times(minus(dot(read(terms + 2 * next), u, cross, v), oldU), overshoot)));
    v128.store(
      earlier + next + at,
      plus(oldV, times(minus(dot(cross, u, read(terms + 4 * next), v), oldV), overshoot)),
    );
  }
}
