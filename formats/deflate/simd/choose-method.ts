import { END_OF_BLOCK, FIRST_LENGTH } from "./alphabet";
import { findRepeats, setLiteralBits, skim } from "./find-repeats";
import { findRuns } from "./find-runs";
import { ALL_SYMBOLS, COUNTS, clearTally, closeTally, extraBits, FIRST_DISTANCE, tally, total } from "./tally";
import { word } from "./words";

/** From the quickest to the slowest. */
export enum Method {
  /** Bytes as they are, apart from runs. */
  Store,
  /** Huffman codes and runs. */
  Runs,
  /** Huffman codes and LZ77. */
  Repeats,
}

const PIECE: u32 = 128;
const FEWEST_PIECES: u32 = 6;
/** One byte in this many is sampled. */
const SAMPLING: u32 = 40;
/** What it costs to break a stored block for a run. */
const STORED_RUN_BITS: f32 = 40;
const TYPICAL_LITERAL_BITS: f32 = 4;
// The sizes, against that of `Runs`, below which the other methods are taken.
const REPEATS_MARGIN: f32 = 0.94;
const STORE_MARGIN: f32 = 1.06;

/** Tries each method on a sample of the block, and takes a slower one only where it is clearly smaller. */
export function chooseMethod(start: usize, end: usize): Method {
  const size = <u32>(end - start);
  if (size < 2 * FEWEST_PIECES * PIECE) {
    setLiteralBits(TYPICAL_LITERAL_BITS);
    return Method.Repeats;
  }
  const pieces = max(size / (SAMPLING * PIECE), FEWEST_PIECES);

  tallySample(start, size, pieces, Method.Runs);
  const literals = <f32>total(0, END_OF_BLOCK);
  const stored = literals * 8 + STORED_RUN_BITS * <f32>total(FIRST_LENGTH, FIRST_DISTANCE);
  const runs = estimateBits();
  setLiteralBits(max<f32>(entropy(0, END_OF_BLOCK) / max<f32>(literals, 1), 1));
  // Short pieces cannot judge a nearly flat block, and any search of one is quick.
  if (literals * 16 < <f32>(pieces * PIECE)) return Method.Repeats;

  tallySample(start, size, pieces, Method.Repeats);
  if (estimateBits() < runs * REPEATS_MARGIN) return Method.Repeats;
  return stored < runs * STORE_MARGIN ? Method.Store : Method.Runs;
}

function tallySample(start: usize, size: u32, pieces: u32, method: Method): void {
  const spacing = size / pieces;
  let skimmed = start;
  clearTally();
  for (let piece: u32 = 0; piece < pieces; piece++) {
    // Steps of the golden ratio keep the pieces from falling on the same channel of every row.
    const from = start + piece * spacing + ((((piece * 40503) & 0xffff) * (spacing - PIECE)) >> 16);
    if (method === Method.Runs) {
      findRuns(from, from + PIECE);
    } else {
      skim(skimmed, from);
      findRepeats(from, from + PIECE);
      skimmed = from + PIECE;
    }
    tally(from);
  }
  closeTally();
}

function estimateBits(): f32 {
  return entropy(0, FIRST_DISTANCE) + entropy(FIRST_DISTANCE, ALL_SYMBOLS) + <f32>extraBits();
}

/** The bits that some symbols of the tally need, where no code is under one bit. */
function entropy(first: u32, end: u32): f32 {
  const whole = roughLog2(total(first, end));
  let bits: f32 = 0;
  for (let symbol = first; symbol < end; symbol++) {
    const count = word(COUNTS, symbol);
    // A sample looks more orderly than its source, by about 0.7 bits for each symbol that it holds.
    if (count !== 0) bits += <f32>count * max<f32>(whole - inline.always(roughLog2(count)), 1) + 0.7;
  }
  return bits;
}

/** Good to 0.01: a float's exponent, and a parabola through its fraction. */
function roughLog2(value: u32): f32 {
  const bits = reinterpret<i32>(<f32>(<i32>value));
  const fraction = reinterpret<f32>((bits & 0x7fffff) | 0x3f800000) - 1;
  return <f32>((bits >> 23) - 127) + fraction * (<f32>1.3466 - fraction * 0.3466);
}
