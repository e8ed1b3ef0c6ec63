// Finds the squares of a block in and around which all streaks are alike, so that nothing there hides anything else.
import { planeBytes, planes, sourceWidth } from "./streak-source";

export const CELL: i32 = 16;

/** A cell's record starts with the greatest x, y, -x and -y of its streaks. These are its flags' places, in bytes. */
const IS_EVEN: usize = 16;
const IS_NEEDED: usize = 17;
const RECORD: usize = 32;

/** Half streaks are alike if they differ by no more than this share of their length, or than this many pixels. */
const EVEN_SHARE: f32 = 0.125;
const EVEN_PIXELS: f32 = 0.2;

let cells: usize = 0;
let columns: i32 = 0;

function cellAt(column: i32, row: i32): usize {
  return cells + <usize>(row * columns + column) * RECORD;
}

/** Whether the cell of this pixel of the source is one of the block's, and has like streaks all around. */
export function isEven(x: i32, y: i32): bool {
  return load<u8>(cellAt(<u32>x / CELL, <u32>y / CELL), IS_EVEN) !== 0;
}

/** Whether the cell of this pixel of the source may reach one of the block's that is not even. */
export function isNeeded(x: i32, y: i32): bool {
  return load<u8>(cellAt(<u32>x / CELL, <u32>y / CELL), IS_NEEDED) !== 0;
}

function greatestLane(values: v128): f32 {
  const pairs = f32x4.pmax(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1));
  return max(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
}

function boundsOf(column: i32, row: i32): v128 {
  let right = f32x4.splat(-Infinity);
  let up = right;
  let left = right;
  let down = right;
  for (let y = row * CELL; y < (row + 1) * CELL; y++) {
    const start = planes + <usize>(y * sourceWidth + column * CELL) * 4;
    for (let at = start; at < start + CELL * 4; at += 16) {
      right = f32x4.pmax(right, v128.load(at));
      left = f32x4.pmax(left, f32x4.neg(v128.load(at)));
      up = f32x4.pmax(up, v128.load(at + planeBytes));
      down = f32x4.pmax(down, f32x4.neg(v128.load(at + planeBytes)));
    }
  }
  return f32x4(greatestLane(right), greatestLane(up), greatestLane(left), greatestLane(down));
}

/** Whether streaks within these bounds can cross from one cell to another, so many cells away. */
function reaches(bounds: v128, across: i32, up: i32): bool {
  const sizes = f32x4.pmax(bounds, v128.shuffle<f32>(bounds, bounds, 2, 3, 0, 1));
  const isNearAcross = <f32>((abs(across) - 1) * CELL) < f32x4.extract_lane(sizes, 0) + 1;
  return isNearAcross && <f32>((abs(up) - 1) * CELL) < f32x4.extract_lane(sizes, 1) + 1;
}

function judgeCell(column: i32, row: i32, marginX: i32, marginY: i32): void {
  const own = v128.load(cellAt(column, row));
  let all = own;
  for (let up = -marginY; up <= marginY; up++) {
    for (let across = -marginX; across <= marginX; across++) {
      const other = v128.load(cellAt(column + across, row + up));
      if (reaches(f32x4.pmax(own, other), across, up)) all = f32x4.pmax(all, other);
    }
  }
  const range = greatestLane(f32x4.add(all, v128.shuffle<f32>(all, all, 2, 3, 0, 1)));
  if (range <= max(EVEN_PIXELS, EVEN_SHARE * greatestLane(own))) {
    store<u8>(cellAt(column, row), 1, IS_EVEN);
    return;
  }
  for (let up = -marginY; up <= marginY; up++) {
    for (let across = -marginX; across <= marginX; across++) {
      const other = cellAt(column + across, row + up);
      if (reaches(v128.load(other), across, up)) store<u8>(other, 1, IS_NEEDED);
    }
  }
}

/** The block's size and margins are in cells. */
export function surveyCells(scratch: usize, width: i32, height: i32, marginX: i32, marginY: i32): void {
  cells = scratch;
  columns = width + 2 * marginX;
  for (let row = 0; row < height + 2 * marginY; row++) {
    for (let column = 0; column < columns; column++) {
      v128.store(cellAt(column, row), boundsOf(column, row));
      store<u16>(cellAt(column, row), 0, IS_EVEN);
    }
  }
  for (let row = marginY; row < marginY + height; row++) {
    for (let column = marginX; column < marginX + width; column++) judgeCell(column, row, marginX, marginY);
  }
}
