// A membrane is the smoothest surface that meets known values all round a hole. A grid has two vectors for each pixel,
// so eight membranes are found at once, and then a byte of state for each. The pixels of the hole are listed as
// y × 65536 + x, so that a long, thin one costs little.
import { dot } from "./records";

/** The bytes of a pixel's vectors. */
export const PIXEL: i32 = 32;
/** A state below this counts the known values that were averaged into the pixel. */
const UNKNOWN: u8 = 255;
/** How much of its own value and of each neighbour's a pixel takes in a sweep that overshoots, and in a plain one. */
const OVERSHOOTING = memory.data<f32>([-0.7, 0.425]);
const PLAIN = memory.data<f32>([0, 0.25]);
const SWEEPS = 10;
const MOST_SWEEPS = 30;

function isKnown(states: usize, width: i32, height: i32, x: i32, y: i32): bool {
  return <u32>x < <u32>width && <u32>y < <u32>height && load<u8>(states + y * width + x) !== UNKNOWN;
}

/** Averages a known pixel into its parent in the coarser grid. */
function noteKnown(grid: usize, width: i32, x: i32, y: i32, coarse: usize, coarseStates: usize): void {
  const parent = (y >> 1) * ((width + 1) >> 1) + (x >> 1);
  const count = load<u8>(coarseStates + parent) + 1;
  store<u8>(coarseStates + parent, count);
  for (let half = 0; half < PIXEL; half += 16) {
    const value = v128.load(grid + PIXEL * (y * width + x) + half);
    const place = coarse + PIXEL * parent + half;
    const mean = count === 1 ? value : v128.load(place);
    v128.store(place, f32x4.add(mean, f32x4.div(f32x4.sub(value, mean), f32x4.splat(<f32>count))));
  }
}

/** Moves each listed pixel toward the mean of its neighbours. Past the grid's edge, it is its own neighbour. */
function relax(grid: usize, width: i32, height: i32, list: usize, end: usize, shares: usize): void {
  const own = v128.load32_splat(shares);
  const each = v128.load32_splat(shares, 4);
  for (let entry = list; entry < end; entry += 4) {
    const x = <i32>load<u16>(entry);
    const y = <i32>load<u16>(entry, 2);
    const place = grid + PIXEL * (y * width + x);
    const left = x > 0 ? place - PIXEL : place;
    const right = x + 1 < width ? place + PIXEL : place;
    const below = y > 0 ? place - PIXEL * width : place;
    const above = y + 1 < height ? place + PIXEL * width : place;
    const first = f32x4.add(
      f32x4.add(v128.load(left), v128.load(right)),
      f32x4.add(v128.load(below), v128.load(above)),
    );
    const second = f32x4.add(
      f32x4.add(v128.load(left, 16), v128.load(right, 16)),
      f32x4.add(v128.load(below, 16), v128.load(above, 16)),
    );
    v128.store(place, dot(v128.load(place), own, first, each));
    v128.store(place, dot(v128.load(place, 16), own, second, each), 16);
  }
}

/** Solves the grid at half the size, starts from that answer, and sweeps. */
function solve(grid: usize, width: i32, height: i32, list: usize, end: usize, sweeps: i32): void {
  if (list === end) return;
  if (width * height === 1) {
    memory.fill(grid, 0, PIXEL);
    return;
  }
  const states = grid + PIXEL * width * height;
  memory.fill(states, 0, width * height);
  for (let entry = list; entry < end; entry += 4) {
    store<u8>(states + <i32>load<u16>(entry, 2) * width + load<u16>(entry), UNKNOWN);
  }

  const coarse = (end + 15) & ~15;
  const coarseWidth = (width + 1) >> 1;
  const coarseArea = coarseWidth * ((height + 1) >> 1);
  const coarseStates = coarse + PIXEL * coarseArea;
  memory.fill(coarseStates, 0, coarseArea);
  for (let entry = list; entry < end; entry += 4) {
    const x = <i32>load<u16>(entry);
    const y = <i32>load<u16>(entry, 2);
    if (isKnown(states, width, height, x - 1, y)) noteKnown(grid, width, x - 1, y, coarse, coarseStates);
    if (isKnown(states, width, height, x + 1, y)) noteKnown(grid, width, x + 1, y, coarse, coarseStates);
    if (isKnown(states, width, height, x, y - 1)) noteKnown(grid, width, x, y - 1, coarse, coarseStates);
    if (isKnown(states, width, height, x, y + 1)) noteKnown(grid, width, x, y + 1, coarse, coarseStates);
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
  solve(coarse, coarseWidth, (height + 1) >> 1, coarseList, coarseEnd, min(MOST_SWEEPS, 2 * sweeps));

  // The pixels are swept as a chessboard's two colours, so that none waits for the one before it.
  let first = coarseList;
  let second = coarseList + (end - list);
  for (let entry = list; entry < end; entry += 4) {
    const x = <i32>load<u16>(entry);
    const y = <i32>load<u16>(entry, 2);
    const parent = coarse + PIXEL * ((y >> 1) * coarseWidth + (x >> 1));
    v128.store(grid + PIXEL * (y * width + x), v128.load(parent));
    v128.store(grid + PIXEL * (y * width + x), v128.load(parent, 16), 16);
    if ((x + y) & 1) {
      store<i32>(first, load<i32>(entry));
      first += 4;
    } else {
      second -= 4;
      store<i32>(second, load<i32>(entry));
    }
  }
  for (let sweep = sweeps; sweep > 0; sweep--) {
    // Overshooting leaves a fine chequer, which the last sweeps take out.
    relax(grid, width, height, coarseList, coarseList + (end - list), sweep > 2 ? OVERSHOOTING : PLAIN);
  }
}

/** Fills the grid's listed pixels. It works in the memory after the list. */
export function fillMembranes(grid: usize, width: i32, height: i32, list: usize, end: usize): void {
  solve(grid, width, height, list, end, SWEEPS);
}
