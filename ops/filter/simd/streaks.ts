// Spreads each pixel along its own streak. Four channels are worked on at once, as the lanes of one vector.
//
// What lands on a pixel is summed in three layers: what passes in front of that pixel's own surface, what moves with
// it, and what passes behind it. The layers then cover the pixel from the front. Where all that is near moves alike,
// there is only one layer, and the quicker loop of `streak-gather` gives it.
import { CELL, isEven, isNeeded, surveyCells } from "./streak-cells";
import { gatherCell } from "./streak-gather";
import { bothWays, channelsAt, eased, reachOf, shareAt, sourceWidth, useSource, valueAt } from "./streak-source";

/** The parts of a target pixel's record, in bytes. A layer's place among the sums is four times that of its weight. */
const SUMS: usize = 0;
const WEIGHTS: usize = 48;
const DISTANCE: usize = 60;
/** The greatest x, y, -x and -y of a streak that moves with this pixel's. */
const BOUNDS: usize = 64;
const RECORD: usize = 80;

const IN_FRONT: usize = 0;
const ALONGSIDE: usize = 4;
const BEHIND: usize = 8;

/** Two streaks move together if they differ by no more than this share of their length. */
const LIKENESS: f32 = 0.25;
/** A pixel that lacks less cover than this is not worth a search for what was hidden. */
const NEGLIGIBLE: f32 = 1e-3;

/** Which layer a source pixel belongs to at a target. At the same distance, the faster is taken to be in front. */
function layerAt(record: usize, streak: v128, distance: f32, reach: f32): usize {
  const bounds = v128.load(record, BOUNDS);
  if (i32x4.all_true(f32x4.le(streak, bounds))) return ALONGSIDE;
  const own = load<f32>(record, DISTANCE);
  if (distance !== own) return distance < own ? IN_FRONT : BEHIND;
  const x = f32x4.extract_lane(bounds, 0) - f32x4.extract_lane(bounds, 2);
  const y = f32x4.extract_lane(bounds, 1) - f32x4.extract_lane(bounds, 3);
  return reach * 2 > reachOf(x, y) ? IN_FRONT : BEHIND;
}

function add(record: usize, layer: usize, channels: v128, weight: f32): void {
  const sum = record + layer * 4;
  v128.store(sum, f32x4.add(v128.load(sum, SUMS), f32x4.mul(channels, f32x4.splat(weight))), SUMS);
  store<f32>(record + layer, load<f32>(record + layer, WEIGHTS) + weight, WEIGHTS);
}

function clearRecords(records: usize, width: i32, height: i32, marginX: i32, marginY: i32): void {
  for (let y = 0, record = records; y < height; y++) {
    for (let x = 0; x < width; x++, record += RECORD) {
      if (isEven(x + marginX, y + marginY)) continue;
      const pixel = <usize>((y + marginY) * sourceWidth + x + marginX);
      const u = valueAt(0, pixel);
      const v = valueAt(1, pixel);
      for (let at: usize = 0; at < WEIGHTS; at += 16) v128.store(record + at, f32x4.splat(0));
      v128.store(record, f32x4.replace_lane(f32x4.splat(0), 3, valueAt(2, pixel)), WEIGHTS);
      v128.store(record, f32x4.add(bothWays(u, v), f32x4.splat(LIKENESS * reachOf(u, v))), BOUNDS);
    }
  }
}

/** Steps along the streak's longer side, and shares each step between the two pixels that it falls between. */
function spreadPixel(records: usize, width: i32, height: i32, x: i32, y: i32, pixel: usize, u: f32, v: f32): void {
  const isFlat = abs(u) > abs(v);
  const reach = reachOf(u, v);
  const slope = isFlat ? v / u : u / v;
  const along = isFlat ? x : y;
  const across = isFlat ? y : x;
  const breadth = <u32>(isFlat ? height : width);
  const rowBytes = width * <i32>RECORD;
  const alongBytes = isFlat ? <i32>RECORD : rowBytes;
  const acrossBytes = isFlat ? rowBytes : <i32>RECORD;
  const streak = bothWays(u, v);
  const distance = valueAt(2, pixel);
  const channels = inline.always(channelsAt(pixel));
  const steps = <i32>ceil(reach);
  const even: f32 = 0.5 / reach;
  const last = min(steps, (isFlat ? width : height) - 1 - along);

  for (let step = max(-steps, -along); step <= last; step++) {
    const offset = slope * <f32>step;
    const below = floor(offset);
    const line = across + <i32>below;
    if (<u32>(line + 1) > breadth) continue;
    const share = abs(<f32>step) + 1 <= reach ? even : inline.always(shareAt(<f32>step, reach));
    const upper = share * eased(offset - below);
    const record = records + <usize>((along + step) * alongBytes + line * acrossBytes);
    if (line >= 0) inline.always(add(record, layerAt(record, streak, distance, reach), channels, share - upper));
    if (upper > 0 && <u32>(line + 1) < breadth) {
      const next = record + <usize>acrossBytes;
      inline.always(add(next, layerAt(next, streak, distance, reach), channels, upper));
    }
  }
}

/** It goes row by row, so that a pixel's sums come in the same order whatever block it is in. */
function spreadAll(records: usize, width: i32, height: i32, marginX: i32, marginY: i32): void {
  for (let y = -marginY; y < height + marginY; y++) {
    const gapY = <f32>max(-y, y - height + 1);
    for (let left = -marginX; left < width + marginX; left += CELL) {
      if (!isNeeded(left + marginX, y + marginY)) continue;
      for (let x = left; x < left + CELL; x++) {
        const pixel = <usize>((y + marginY) * sourceWidth + x + marginX);
        const u = valueAt(0, pixel);
        const v = valueAt(1, pixel);
        const gapX = <f32>max(-x, x - width + 1);
        if (u !== 0 || v !== 0) {
          if (gapX < abs(u) + 2 && gapY < abs(v) + 2) spreadPixel(records, width, height, x, y, pixel, u, v);
        } else if (gapX <= 0 && gapY <= 0) {
          inline.always(add(records + <usize>(y * width + x) * RECORD, ALONGSIDE, channelsAt(pixel), 1));
        }
      }
    }
  }
}

/**
 * A surface that moves uncovers what the picture does not hold. That is guessed as the mean of what lies behind it
 * along its own streak or, if nothing does, is `otherwise`.
 */
function guessHidden(record: usize, pixel: usize, otherwise: v128): v128 {
  const u = valueAt(0, pixel);
  const v = valueAt(1, pixel);
  const reach = reachOf(u, v);
  if (reach === 0) return otherwise;
  const isFlat = abs(u) > abs(v);
  const slope = isFlat ? v / u : u / v;
  const steps = <i32>ceil(reach);
  let sum = f32x4.splat(0);
  let total: f32 = 0;
  for (let step = -steps; step <= steps; step++) {
    const offset = slope * <f32>step;
    for (let line = <i32>floor(offset); line <= <i32>ceil(offset); line++) {
      const other = pixel + <usize>(isFlat ? line * sourceWidth + step : step * sourceWidth + line);
      const x = valueAt(0, other);
      const y = valueAt(1, other);
      if (layerAt(record, bothWays(x, y), valueAt(2, other), reachOf(x, y)) !== BEHIND) continue;
      const weight = shareAt(<f32>step, reach) * eased(<f32>1 - abs(offset - <f32>line));
      sum = f32x4.add(sum, f32x4.mul(channelsAt(other), f32x4.splat(weight)));
      total += weight;
    }
  }
  return total > 0 ? f32x4.div(sum, f32x4.splat(total)) : otherwise;
}

/** Each layer covers what those in front of it have left. */
function resolve(record: usize, pixel: usize): v128 {
  let result = f32x4.splat(0);
  let covered: f32 = 0;
  for (let layer = IN_FRONT; layer <= BEHIND; layer += 4) {
    const offered = load<f32>(record + layer, WEIGHTS);
    const taken = min<f32>(offered, 1 - covered);
    if (!(taken > 0)) continue;
    result = f32x4.add(result, f32x4.mul(v128.load(record + layer * 4, SUMS), f32x4.splat(taken / offered)));
    covered += taken;
  }
  const mean = f32x4.div(result, f32x4.splat(covered));
  if (covered > 1 - NEGLIGIBLE) return mean;
  return f32x4.add(result, f32x4.mul(guessHidden(record, pixel, mean), f32x4.splat(1 - covered)));
}

function resolveCell(result: usize, resultBytes: usize, records: usize, pixel: usize, width: i32): void {
  for (let y = 0; y < CELL; y++) {
    for (let x = 0; x < CELL; x++) {
      const place = <usize>(y * width + x);
      const channels = resolve(records + place * RECORD, pixel + <usize>(y * sourceWidth + x));
      const at = result + place * 4;
      v128.store32_lane(at, channels, 0);
      v128.store32_lane(at + resultBytes, channels, 1);
      v128.store32_lane(at + 2 * resultBytes, channels, 2);
      v128.store32_lane(at + 3 * resultBytes, channels, 3);
    }
  }
}

/**
 * Blurs a block into the four planes of `result`. `source` holds seven planes of the block and its margins, which are
 * at least two pixels wider than any half streak. All sizes are whole cells. `records` and `cells` are scratch, of 20
 * floats for each pixel of the block and 8 for each cell of the source.
 */
export function drawStreaks(
  result: usize,
  source: usize,
  records: usize,
  cells: usize,
  width: i32,
  height: i32,
  marginX: i32,
  marginY: i32,
): void {
  useSource(source, width + 2 * marginX, height + 2 * marginY);
  surveyCells(cells, width / CELL, height / CELL, marginX / CELL, marginY / CELL);
  clearRecords(records, width, height, marginX, marginY);
  spreadAll(records, width, height, marginX, marginY);

  const resultBytes = <usize>(width * height) * 4;
  for (let y = 0; y < height; y += CELL) {
    for (let x = 0; x < width; x += CELL) {
      const place = <usize>(y * width + x);
      const pixel = <usize>((y + marginY) * sourceWidth + x + marginX);
      if (isEven(x + marginX, y + marginY)) gatherCell(result + place * 4, resultBytes, pixel, width);
      else resolveCell(result + place * 4, resultBytes, records + place * RECORD, pixel, width);
    }
  }
}
