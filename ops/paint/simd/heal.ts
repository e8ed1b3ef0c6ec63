// A heal adds to its source a membrane: the smoothest surface that meets, all round the stroke, the difference between
// the picture and that source. A grid holds one vector for each pixel, with a channel in each lane, and then a byte of
// state for each. The pixels to solve for are listed as y × 65536 + x, so that a long, thin stroke costs little.
import { at } from "./place";

/** A state below this counts the known values that were averaged into the pixel. */
const UNKNOWN: u8 = 255;
const OVER_RELAXATION: f32 = 1.7;
const SWEEPS = 12;
const MOST_SWEEPS = 40;

/**
 * Puts the canvas less the source into a box of the grid, whose pixel (0, 0) is at (x0, y0), and lists the covered
 * pixels from `list` on. It gives the list's new end. Each has `count` planes, which lie their step's bytes apart.
 */
export function findDifference(
  canvas: i32,
  canvasStride: i32,
  left: i32,
  bottom: i32,
  right: i32,
  top: i32,
  canvasStep: i32,
  source: i32,
  stride: i32,
  sourceStep: i32,
  count: i32,
  coverage: i32,
  grid: usize,
  x0: i32,
  y0: i32,
  width: i32,
  list: usize,
): usize {
  let end = list;
  for (let y = bottom; y < top; y++) {
    for (let x = left; x < right; x++) {
      if (load<f32>(at(coverage, stride, x, y)) > 0) {
        store<i32>(end, ((y - y0) << 16) | (x - x0));
        end += 4;
        continue;
      }
      const under = lanes(at(canvas, canvasStride, x, y), canvasStep, count);
      const difference = f32x4.sub(under, lanes(at(source, stride, x, y), sourceStep, count));
      const isSound = f32x4.lt(f32x4.abs(difference), f32x4.splat(Infinity));
      v128.store(grid + 16 * ((y - y0) * width + x - x0), v128.and(difference, isSound));
    }
  }
  return end;
}

/** One pixel of each plane. Lanes beyond `count` repeat the last. */
function lanes(place: usize, step: i32, count: i32): v128 {
  return f32x4(
    load<f32>(place),
    load<f32>(place + step * min(1, count - 1)),
    load<f32>(place + step * min(2, count - 1)),
    load<f32>(place + step * (count - 1)),
  );
}

/** Adds the grid's listed pixels to the source's planes. */
export function addDifference(
  source: i32,
  stride: i32,
  step: i32,
  count: i32,
  grid: usize,
  x0: i32,
  y0: i32,
  width: i32,
  list: usize,
  end: usize,
): void {
  for (let entry = list; entry < end; entry += 4) {
    const x = <i32>load<u16>(entry);
    const y = <i32>load<u16>(entry, 2);
    for (let plane = 0; plane < count; plane++) {
      const place = at(source + plane * step, stride, x0 + x, y0 + y);
      store<f32>(place, load<f32>(place) + load<f32>(grid + 16 * (y * width + x) + 4 * plane));
    }
  }
}

/** Averages a known pixel into its parent in the coarser grid. */
function noteKnown(grid: usize, width: i32, height: i32, x: i32, y: i32, coarse: usize): void {
  if (x < 0 || y < 0 || x >= width || y >= height) return;
  if (load<u8>(grid + 16 * width * height + y * width + x) === UNKNOWN) return;
  const coarseWidth = (width + 1) >> 1;
  const parent = (y >> 1) * coarseWidth + (x >> 1);
  const state = coarse + 16 * coarseWidth * ((height + 1) >> 1) + parent;
  const count = load<u8>(state) + 1;
  const value = v128.load(grid + 16 * (y * width + x));
  const mean = count === 1 ? value : v128.load(coarse + 16 * parent);
  v128.store(coarse + 16 * parent, f32x4.add(mean, f32x4.div(f32x4.sub(value, mean), f32x4.splat(<f32>count))));
  store<u8>(state, count);
}

/** Moves each listed pixel toward the mean of its neighbours. Past the grid's edge, it is its own neighbour. */
function relax(grid: usize, width: i32, height: i32, list: usize, end: usize, share: f32): void {
  for (let entry = list; entry < end; entry += 4) {
    const x = <i32>load<u16>(entry);
    const y = <i32>load<u16>(entry, 2);
    const place = grid + 16 * (y * width + x);
    const across = f32x4.add(v128.load(place - (x > 0 ? 16 : 0)), v128.load(place + (x < width - 1 ? 16 : 0)));
    const up = f32x4.add(
      v128.load(place - (y > 0 ? 16 * width : 0)),
      v128.load(place + (y < height - 1 ? 16 * width : 0)),
    );
    const value = v128.load(place);
    const change = f32x4.sub(f32x4.mul(f32x4.add(across, up), f32x4.splat(0.25)), value);
    v128.store(place, f32x4.add(value, f32x4.mul(change, f32x4.splat(share))));
  }
}

/** Solves the grid at half the size, starts from that answer, and sweeps. Memory from `free` on is its own. */
function solve(grid: usize, width: i32, height: i32, list: usize, end: usize, free: usize, sweeps: i32): void {
  if (list === end) return;
  if (width * height === 1) {
    v128.store(grid, f32x4.splat(0));
    return;
  }
  const states = grid + 16 * width * height;
  memory.fill(states, 0, width * height);
  for (let entry = list; entry < end; entry += 4) {
    store<u8>(states + <i32>load<u16>(entry, 2) * width + load<u16>(entry), UNKNOWN);
  }

  const coarse = (free + 15) & ~15;
  const coarseWidth = (width + 1) >> 1;
  const coarseArea = coarseWidth * ((height + 1) >> 1);
  const coarseStates = coarse + 16 * coarseArea;
  memory.fill(coarseStates, 0, coarseArea);
  for (let entry = list; entry < end; entry += 4) {
    const x = <i32>load<u16>(entry);
    const y = <i32>load<u16>(entry, 2);
    noteKnown(grid, width, height, x - 1, y, coarse);
    noteKnown(grid, width, height, x + 1, y, coarse);
    noteKnown(grid, width, height, x, y - 1, coarse);
    noteKnown(grid, width, height, x, y + 1, coarse);
  }
  const coarseList = (coarseStates + coarseArea + 3) & ~3;
  let coarseEnd = coarseList;
  for (let entry = list; entry < end; entry += 4) {
    const x = <i32>load<u16>(entry) >> 1;
    const y = <i32>load<u16>(entry, 2) >> 1;
    if (load<u8>(coarseStates + y * coarseWidth + x) !== 0) continue;
    store<u8>(coarseStates + y * coarseWidth + x, UNKNOWN);
    store<i32>(coarseEnd, (y << 16) | x);
    coarseEnd += 4;
  }
  solve(coarse, coarseWidth, (height + 1) >> 1, coarseList, coarseEnd, coarseEnd, min(MOST_SWEEPS, 2 * sweeps));

  // The pixels are swept as a chessboard's two colours, so that none waits for the one before it.
  let first = coarseList;
  let second = coarseList + (end - list);
  for (let entry = list; entry < end; entry += 4) {
    const x = <i32>load<u16>(entry);
    const y = <i32>load<u16>(entry, 2);
    v128.store(grid + 16 * (y * width + x), v128.load(coarse + 16 * ((y >> 1) * coarseWidth + (x >> 1))));
    if ((x + y) & 1) {
      store<i32>(first, load<i32>(entry));
      first += 4;
    } else {
      second -= 4;
      store<i32>(second, load<i32>(entry));
    }
  }
  for (let sweep = sweeps; sweep > 0; sweep--) {
    // Over-relaxing leaves a fine chequer, which the last sweeps take out.
    relax(grid, width, height, coarseList, coarseList + (end - list), sweep > 2 ? OVER_RELAXATION : 1);
  }
}

/**
 * Fills the grid's listed pixels with the membrane. It works in the memory after the list, and needs 16 bytes there for
 * each pixel of a grid that is 8 wider and higher.
 */
export function spreadDifference(grid: usize, width: i32, height: i32, list: usize, end: usize): void {
  solve(grid, width, height, list, end, end, SWEEPS);
}
