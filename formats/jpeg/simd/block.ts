import { forwardDct, ZIGZAG } from "../../simd/dct";
import { writeBits } from "./bits";

const END_OF_BLOCK: u32 = 0x00;
const SIXTEEN_ZEROS: u32 = 0xf0;
const TABLE_BYTES: usize = 4 * 256;
/** Added to a float, this rounds it and leaves the whole number in the low 16 bits. */
const ROUNDER: f32 = 12582912;

/** 1 over each step, of luma and of chroma, in the order of the coefficients. */
const SCALES = memory.data(2 * 256, 16);
const COEFFICIENTS = memory.data(256, 16);
/** For each row of coefficients and each pattern of those that are not 0, a bit at each one's step of the zigzag. */
const STEP_BITS = memory.data(8 * 256 * 8, 16);

let codes: usize = 0;

/** `tables` are the DC and AC codes of luma and then of chroma, and `steps` their steps as floats, in zigzag order. */
export function setTables(tables: usize, steps: usize): void {
  if (codes === 0) prepareStepBits();
  codes = tables;
  for (let step: usize = 0; step < 128; step++) {
    const place = (step & 64) + load<u8>(ZIGZAG + (step & 63));
    store<f32>(SCALES + 4 * place, 1 / load<f32>(steps + 4 * step));
  }
}

function coefficient(step: u32): i32 {
  return load<i16>((<usize>load<u8>(step, ZIGZAG)) << 2, COEFFICIENTS);
}

function prepareStepBits(): void {
  for (let step: u32 = 1; step < 64; step++) {
    const place: u32 = load<u8>(step, ZIGZAG);
    for (let pattern: u32 = 0; pattern < 256; pattern++) {
      const at = STEP_BITS + 8 * (256 * (place >> 3) + pattern);
      store<u64>(at, load<u64>(at) | ((<u64>((pattern >> (place & 7)) & 1)) << step));
    }
  }
}

/** Rounds four coefficients to their steps, and gives a bit for each that is not 0. */
function quantise(at: usize, kind: usize): u32 {
  const scaled = f32x4.mul(v128.load(at, COEFFICIENTS), v128.load(at + 256 * kind, SCALES));
  const rounded = f32x4.add(scaled, f32x4.splat(ROUNDER));
  v128.store(at, rounded, COEFFICIENTS);
  return i32x4.bitmask(f32x4.ne(rounded, f32x4.splat(ROUNDER)));
}

/** The code for `symbol` plus the value's number of bits, and then those bits. */
function writeValue(table: usize, symbol: u32, value: i32): void {
  const size = 32 - <u32>clz(abs(value));
  const entry = load<u32>(table + 4 * (symbol + size));
  const bits = <u32>(value + (value >> 31)) & ((1 << size) - 1);
  inline.always(writeBits(((entry >> 8) << size) | bits, (entry & 0xff) + size));
}

/** Codes 8 × 8 samples, of `kind` 0 for luma or 1 for chroma. It gives the DC value, for the component's next block. */
export function encodeBlock(samples: usize, stride: i32, kind: usize, lastDc: i32): i32 {
  forwardDct(samples, stride, COEFFICIENTS);
  // A bit for each AC value that is not 0, since a branch for each would mostly be guessed wrong.
  let left: u64 = 0;
  for (let at: usize = 0; at < 256; at += 32) {
    const pattern = inline.always(quantise(at, kind)) | (inline.always(quantise(at + 16, kind)) << 4);
    left |= load<u64>(64 * at + 8 * pattern, STEP_BITS);
  }
  const dcTable = codes + 2 * kind * TABLE_BYTES;
  const acTable = dcTable + TABLE_BYTES;
  writeValue(dcTable, 0, coefficient(0) - lastDc);

  let next: u32 = 1;
  for (; left !== 0; left &= left - 1) {
    const step = <u32>ctz(left);
    for (; step - next >= 16; next += 16) writeValue(acTable, SIXTEEN_ZEROS, 0);
    inline.always(writeValue(acTable, (step - next) << 4, inline.always(coefficient(step))));
    next = step + 1;
  }
  if (next < 64) writeValue(acTable, END_OF_BLOCK, 0);
  return coefficient(0);
}
