// Filters on the cosine transforms of overlapping blocks of 8×8. Each adds its blocks to `target`, weighted, with the
// weight in the fourth lane. `variances` has the noise's for each coefficient, and `work` has room for 3 × width lines.
import { addInverse, BLOCK, LINE, transformColumns, transformRows } from "./dct";

const COEFFICIENTS: usize = memory.data(<i32>BLOCK, 16);
const PILOT: usize = memory.data(<i32>BLOCK, 16);

/** In variances. Noise passes it about once in 150 coefficients. */
const THRESHOLD: f32 = 7.3;
/** In variances. A difference between frames that is larger is a real change. */
const CHANGE: f32 = 10;
/** As a multiple of noise's energy: a block's difference is trusted in full up to the first, and not at all from the second. */
const ALIKE: f32 = 1.5;
const UNLIKE: f32 = 2.5;

function square(value: v128): v128 {
  return f32x4.mul(value, value);
}

function sumOfChannels(value: v128): f32 {
  return f32x4.extract_lane(value, 0) + f32x4.extract_lane(value, 1) + f32x4.extract_lane(value, 2);
}

/** The block's mean in the fourth lane, which says how much of one frame's noise is left in it. */
function noiseLeft(): v128 {
  return f32x4.splat(load<f32>(COEFFICIENTS, 12) / 8);
}

/** Drops what noise could have made. A block that keeps little is the more certain, and gets more weight. */
function threshold(variances: usize): f32 {
  const limit = f32x4.mul(noiseLeft(), f32x4.splat(THRESHOLD));
  let kept = v128.load(variances);
  for (let at: usize = 16; at < BLOCK; at += 16) {
    const value = v128.load(COEFFICIENTS + at);
    const variance = v128.load(variances + at);
    const keep = f32x4.gt(square(value), f32x4.mul(variance, limit));
    v128.store(COEFFICIENTS + at, v128.and(value, keep));
    kept = f32x4.add(kept, v128.and(variance, keep));
  }
  return 1 / sumOfChannels(kept);
}

/** Scales each coefficient by the share of it that the pilot says is picture. */
function wiener(variances: usize): f32 {
  const left = noiseLeft();
  let kept = v128.load(variances);
  for (let at: usize = 16; at < BLOCK; at += 16) {
    const signal = square(v128.load(PILOT + at));
    const variance = v128.load(variances + at);
    const gain = f32x4.div(signal, f32x4.add(signal, f32x4.mul(variance, left)));
    v128.store(COEFFICIENTS + at, f32x4.mul(v128.load(COEFFICIENTS + at), gain));
    kept = f32x4.add(kept, f32x4.mul(variance, square(gain)));
  }
  return 1 / sumOfChannels(kept);
}

/**
 * Keeps of a difference between frames only what looks like noise. The block after `variances` weighs the
 * coefficients' energies so that noise gives 1. A block with less than `least` is a repeat, which has nothing to add.
 */
function gate(variances: usize, least: f32): f32 {
  const limit = f32x4.splat(CHANGE);
  let energy = f32x4.splat(0);
  for (let at: usize = 0; at < BLOCK; at += 16) {
    const value = v128.load(COEFFICIENTS + at);
    const power = square(value);
    energy = f32x4.add(energy, f32x4.mul(power, v128.load(variances + at, BLOCK)));
    v128.store(COEFFICIENTS + at, v128.and(value, f32x4.lt(power, f32x4.mul(v128.load(variances + at), limit))));
  }
  const most = max(f32x4.extract_lane(energy, 0), max(f32x4.extract_lane(energy, 1), f32x4.extract_lane(energy, 2)));
  return most < least ? 0 : min<f32>(1, (UNLIKE - most) / (UNLIKE - ALIKE));
}

function addBlock(columns: usize, weight: f32): void {
  const weights = f32x4(weight, weight, weight, 0);
  for (let at: usize = 0; at < BLOCK; at += 32) {
    v128.store(COEFFICIENTS + at, f32x4.mul(v128.load(COEFFICIENTS + at), weights));
    v128.store(COEFFICIENTS + at, f32x4.mul(v128.load(COEFFICIENTS + at, 16), weights), 16);
  }
  store<f32>(COEFFICIENTS, 8 * weight, 12);
  for (let up: usize = 0; up < 8; up++) inline.always(addInverse(columns + up * 16, LINE, COEFFICIENTS + up * LINE));
}

enum Filter {
  Threshold = 0,
  Wiener = 1,
  Gate = 2,
}

/** Blocks start every `step` pixels, and keep `margin` pixels from the picture's edges. */
function filterBlocks(
  filter: Filter,
  target: usize,
  source: usize,
  pilot: usize,
  width: usize,
  height: usize,
  variances: usize,
  work: usize,
  margin: usize,
  step: usize,
  least: f32,
): void {
  const count = width - 2 * margin;
  const pilotColumns = work + width * LINE;
  const sums = work + 2 * width * LINE;
  for (let y = margin; y + 8 + margin <= height; y += step) {
    const row = (y * width + margin) * 16;
    transformColumns(work, source + row, width, count);
    if (filter === Filter.Wiener) transformColumns(pilotColumns, pilot + row, width, count);
    memory.fill(sums, 0, count * LINE);
    for (let at: usize = 0; at + BLOCK <= count * LINE; at += step * LINE) {
      transformRows(COEFFICIENTS, work + at);
      if (filter === Filter.Wiener) transformRows(PILOT, pilotColumns + at);
      const weight =
        filter === Filter.Gate
          ? gate(variances, least)
          : filter === Filter.Wiener
            ? wiener(variances)
            : threshold(variances);
      if (weight > 0) addBlock(sums + at, weight);
    }
    for (let x: usize = 0; x < count; x++)
      inline.always(addInverse(target + row + x * 16, width * 16, sums + x * LINE));
  }
}

/** The first estimate of a picture with a margin of 16 pixels. It is whole to within 10 of the edges. */
export function thresholdBlocks(
  target: usize,
  source: usize,
  width: usize,
  height: usize,
  variances: usize,
  work: usize,
): void {
  filterBlocks(Filter.Threshold, target, source, 0, width, height, variances, work, 4, 2, 0);
}

/** The second estimate, guided by the first. It is whole within the margin. */
export function wienerBlocks(
  target: usize,
  source: usize,
  pilot: usize,
  width: usize,
  height: usize,
  variances: usize,
  work: usize,
): void {
  filterBlocks(Filter.Wiener, target, source, pilot, width, height, variances, work, 10, 2, 0);
}

/** For a difference with a margin of 8 pixels. Four blocks cover each pixel. */
export function gateBlocks(
  target: usize,
  difference: usize,
  width: usize,
  height: usize,
  variances: usize,
  work: usize,
  least: f32,
): void {
  filterBlocks(Filter.Gate, target, difference, 0, width, height, variances, work, 4, 4, least);
}
