// Gradient noise in a slice of constant z. Along one line of the lattice, the blend in x and z leaves a height and a
// slope in y for each column of pixels. Every row of pixels is then a weighted sum of those of two lines.
import { block, COLUMNS, mix } from "./block";

const SLOPES: usize = COLUMNS * 4;
const LINE: i32 = COLUMNS * 8;
const LINES: usize = memory.data(LINE * 2, 16);
/** For each column: its cell of the lattice, how far into it it lies, and the fade of that. */
const COLUMN_RECORDS: usize = memory.data(COLUMNS * 12, 4);

function fade(t: f32): f32 {
  return t * t * t * (t * (t * 6 - 15) + 10);
}

function cellOf(position: f64): u32 {
  return <u32>(<i64>Math.floor(position));
}

function fractionOf(position: f64): f32 {
  return <f32>(position - Math.floor(position));
}

/** Three fields of ten bits, each from -1 to 1. */
function gradientOf(hash: u32): v128 {
  const fields = v128.and(i32x4(hash, hash >> 10, hash >> 20, 0), i32x4.splat(1023));
  return f32x4.sub(f32x4.mul(f32x4.convert_i32x4_s(fields), f32x4.splat(2 / 1023.0)), f32x4.splat(1));
}

/** The slopes in x and y, and the height, where the slice crosses between two points of the lattice. */
function crossing(near: u32, far: u32, cell: u32, depth: f32): v128 {
  const weight = fade(depth);
  const nearPart = f32x4.mul(f32x4.mul(gradientOf(mix(near, cell)), f32x4(1, 1, depth, 0)), f32x4.splat(1 - weight));
  const farPart = f32x4.mul(f32x4.mul(gradientOf(mix(far, cell)), f32x4(1, 1, depth - 1, 0)), f32x4.splat(weight));
  return f32x4.add(nearPart, farPart);
}

function fillLine(line: usize, width: i32, key: u32, cellY: u32, z: f64): void {
  const near = mix(mix(key, cellOf(z)), cellY);
  const far = mix(mix(key, cellOf(z) + 1), cellY);
  const depth = fractionOf(z);
  let cell = load<u32>(COLUMN_RECORDS);
  let left = crossing(near, far, cell, depth);
  let right = crossing(near, far, cell + 1, depth);
  for (let column = 0; column < width; column++) {
    const record = COLUMN_RECORDS + column * 12;
    // A cell is at least a pixel wide, so none is skipped.
    if (load<u32>(record) !== cell) {
      left = right;
      right = crossing(near, far, ++cell + 1, depth);
    }
    const across = load<f32>(record, 4);
    const weight = load<f32>(record, 8);
    const from = f32x4.extract_lane(left, 0) * across + f32x4.extract_lane(left, 2);
    const to = f32x4.extract_lane(right, 0) * (across - 1) + f32x4.extract_lane(right, 2);
    const slope = f32x4.extract_lane(left, 1) * (1 - weight) + f32x4.extract_lane(right, 1) * weight;
    store<f32>(line + column * 4, from * (1 - weight) + to * weight);
    store<f32>(line + column * 4, slope, SLOPES);
  }
}

function addRow(target: usize, width: i32, below: usize, above: usize, up: f32, amplitude: f32): void {
  const aboveWeight = f32x4.splat(fade(up) * amplitude);
  const belowWeight = f32x4.splat((1 - fade(up)) * amplitude);
  const fromBelow = f32x4.splat(up);
  const fromAbove = f32x4.splat(up - 1);
  for (let at: usize = 0; at < <usize>width * 4; at += 16) {
    const low = f32x4.add(v128.load(below + at), f32x4.mul(v128.load(below + at, SLOPES), fromBelow));
    const high = f32x4.add(v128.load(above + at), f32x4.mul(v128.load(above + at, SLOPES), fromAbove));
    const blend = f32x4.add(f32x4.mul(low, belowWeight), f32x4.mul(high, aboveWeight));
    v128.store(target + at, f32x4.add(v128.load(target + at), blend));
  }
}

export function clear(width: i32, height: i32): void {
  memory.fill(block, 0, width * height * 4);
}

/** Adds one octave to the block. The frequencies are in cells to a pixel, and below 1. */
export function addOctave(
  left: i32,
  bottom: i32,
  width: i32,
  height: i32,
  seed: u32,
  octave: u32,
  frequencyX: f64,
  frequencyY: f64,
  depth: f64,
  amplitude: f32,
): void {
  const key = mix(mix(0, seed), octave);
  // Each octave's lattice is shifted, or they would all be 0 at the same points.
  const shift = mix(key, 0x5bd1e995);
  const z = depth + <f64>((shift >> 20) & 1023) / 1024;
  for (let column = 0; column < width; column++) {
    const x = (<f64>(left + column) + 0.5) * frequencyX + <f64>(shift & 1023) / 1024;
    store<u32>(COLUMN_RECORDS + column * 12, cellOf(x));
    store<f32>(COLUMN_RECORDS + column * 12, fractionOf(x), 4);
    store<f32>(COLUMN_RECORDS + column * 12, fade(fractionOf(x)), 8);
  }
  // The last vector of a row runs into the next, to which it must add nothing.
  memory.fill(LINES, 0, LINE * 2);

  let cell: u32 = 0;
  for (let row = 0; row < height; row++) {
    const y = (<f64>(bottom + row) + 0.5) * frequencyY + <f64>((shift >> 10) & 1023) / 1024;
    const below = LINES + (cellOf(y) & 1) * LINE;
    const above = LINES + (~cellOf(y) & 1) * LINE;
    if (row === 0) fillLine(below, width, key, cellOf(y), z);
    if (row === 0 || cellOf(y) !== cell) fillLine(above, width, key, cellOf(y) + 1, z);
    cell = cellOf(y);
    addRow(block + row * width * 4, width, below, above, fractionOf(y), amplitude);
  }
}
