// Block matching at one level of a pyramid. Each cell of 8×8 gets a vector, from the window of 16×16 around it.

const WINDOW = 16;
/** A vector must beat the best so far by this factor, and by a margin, so that noise alone seldom moves it. */
const BETTER: f32 = 0.96;
/** How far the coarsest level searches, and how many single steps follow at any level. */
const SEARCH = 6;
const STEPS = 3;

/** Averages squares of 2×2. An odd last row or column is dropped. */
export function halve(target: usize, source: usize, width: usize, height: usize): void {
  for (let y: usize = 0; y < height >> 1; y++) {
    for (let x: usize = 0; x < width >> 1; x += 4) {
      const from = source + (y * width + x) * 8;
      const a = f32x4.add(v128.load(from), v128.load(from + width * 4));
      const b = f32x4.add(v128.load(from, 16), v128.load(from + width * 4, 16));
      const sum = f32x4.add(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
      v128.store(target + (y * (width >> 1) + x) * 4, f32x4.mul(sum, f32x4.splat(0.25)));
    }
  }
}

// The search for one cell.
let ownWindow: usize = 0;
let otherWindow: usize = 0;
let rowBytes = 0;
let margin: f32 = 0;
let leastX = 0;
let leastY = 0;
let mostX = 0;
let mostY = 0;
let bestX = 0;
let bestY = 0;
let bestCost: f32 = 0;

function squaredDifference(a: usize, b: usize): v128 {
  const difference = f32x4.sub(v128.load(a), v128.load(b));
  return f32x4.mul(difference, difference);
}

function costOf(x: i32, y: i32): f32 {
  if (x < leastX || x > mostX || y < leastY || y > mostY) return Infinity;
  let sum = f32x4.splat(0);
  let a = ownWindow;
  let b = otherWindow + y * rowBytes + x * 4;
  for (let row = 0; row < WINDOW; row++, a += rowBytes, b += rowBytes) {
    const left = f32x4.add(inline.always(squaredDifference(a, b)), inline.always(squaredDifference(a + 16, b + 16)));
    const right = f32x4.add(
      inline.always(squaredDifference(a + 32, b + 32)),
      inline.always(squaredDifference(a + 48, b + 48)),
    );
    sum = f32x4.add(sum, f32x4.add(left, right));
  }
  return (
    f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1) + f32x4.extract_lane(sum, 2) + f32x4.extract_lane(sum, 3)
  );
}

function consider(x: i32, y: i32): void {
  if (x === bestX && y === bestY) return;
  const cost = costOf(x, y);
  if (!(cost < min(bestCost * BETTER, bestCost - margin))) return;
  bestX = x;
  bestY = y;
  bestCost = cost;
}

/** Tries the vector of a cell of `field`, times `factor`. A cell beyond the field stands for the nearest. */
function considerCell(field: usize, columns: i32, rows: i32, column: i32, row: i32, factor: f32): void {
  const at = field + (max(0, min(rows - 1, row)) * columns + max(0, min(columns - 1, column))) * 8;
  consider(<i32>nearest(load<f32>(at) * factor), <i32>nearest(load<f32>(at, 4) * factor));
}

/** Where the parabola through the best cost and those on each side is least. An exact match stays where it is. */
function fraction(before: f32, after: f32): f32 {
  const bend = before + after - 2 * bestCost + margin / 4;
  return bestCost > 0 && bend > 0 && bend < Infinity
    ? max<f32>(-0.49, min<f32>(0.49, (before - after) / (2 * bend)))
    : 0;
}

/**
 * Writes an x and a y for each whole cell of `own`: how far on it lies in `other`, up to `reach`. `coarser` has those
 * of the level of half the size, or is 0. The planes are at least a window across and up. `byChance` is how
 * much noise alone may lower a sum of squared differences.
 */
export function matchCells(
  field: usize,
  coarser: usize,
  own: usize,
  other: usize,
  width: i32,
  height: i32,
  reach: i32,
  byChance: f32,
): void {
  const columns = width >> 3;
  const rows = height >> 3;
  rowBytes = width * 4;
  margin = byChance;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const left = max(0, min(width - WINDOW, column * 8 - 4));
      const bottom = max(0, min(height - WINDOW, row * 8 - 4));
      ownWindow = own + bottom * rowBytes + left * 4;
      otherWindow = other + bottom * rowBytes + left * 4;
      leastX = -min(reach, left);
      leastY = -min(reach, bottom);
      mostX = min(reach, width - WINDOW - left);
      mostY = min(reach, height - WINDOW - bottom);
      bestX = bestY = 0;
      const still = costOf(0, 0);
      bestCost = still;
      if (coarser === 0) {
        for (let y = -SEARCH; y <= SEARCH; y++) for (let x = -SEARCH; x <= SEARCH; x++) consider(x, y);
      } else {
        // The coarse cell has seen more of the picture, so its vector stands unless another is clearly better.
        bestCost = still + 2 * margin;
        considerCell(coarser, columns >> 1, rows >> 1, column >> 1, row >> 1, 2);
        if (bestX === 0 && bestY === 0) bestCost = still;
        // At the edge of a moving thing, the right vector may be that of the coarse cell's neighbour.
        considerCell(coarser, columns >> 1, rows >> 1, (column >> 1) + (column & 1) * 2 - 1, row >> 1, 2);
        considerCell(coarser, columns >> 1, rows >> 1, column >> 1, (row >> 1) + (row & 1) * 2 - 1, 2);
      }
      if (column > 0) considerCell(field, columns, rows, column - 1, row, 1);
      if (row > 0) considerCell(field, columns, rows, column, row - 1, 1);
      for (let step = 0; step < STEPS; step++) {
        const x = bestX;
        const y = bestY;
        consider(x - 1, y);
        consider(x + 1, y);
        consider(bestX, y - 1);
        consider(bestX, y + 1);
        if (x === bestX && y === bestY) break;
      }
      const at = field + (row * columns + column) * 8;
      store<f32>(at, <f32>bestX + fraction(costOf(bestX - 1, bestY), costOf(bestX + 1, bestY)));
      store<f32>(at, <f32>bestY + fraction(costOf(bestX, bestY - 1), costOf(bestX, bestY + 1)), 4);
    }
  }
}
