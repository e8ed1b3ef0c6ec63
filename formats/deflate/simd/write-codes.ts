import {
  DISTANCE_SYMBOLS,
  DYNAMIC_BLOCK,
  END_OF_BLOCK,
  FEW_ZEROS,
  FIRST_LENGTH,
  FIXED_DISTANCE_SYMBOLS,
  FIXED_DISTANCE_WIDTH,
  fixedMainWidth,
  HEADER_ORDER,
  HEADER_SYMBOLS,
  MAIN_SYMBOLS,
  MANY_ZEROS,
  REPEAT_WIDTH,
  repeatBase,
  repeatExtraBits,
} from "./alphabet";
import { writeBits } from "./bit-writer";
import { assignCodes, chooseWidths } from "./huffman";
import { ALL_SYMBOLS, COUNTS, FIRST_DISTANCE } from "./tally";
import { addToWord, setWord, word } from "./words";

/** One under the format's limit, so that four codes and a part-filled byte fit 64 bits. */
const WIDEST: u32 = 14;
const WIDEST_IN_HEADER: u32 = 7;

// The codes of the block in hand.
export const WIDTHS = memory.data(4 * ALL_SYMBOLS, 16);
export const CODES = memory.data(4 * ALL_SYMBOLS, 16);
/** For each literal, 64 bits with its code at the top and its width at the foot, so that one load gives both. */
export const LITERAL_CODES = memory.data(8 * END_OF_BLOCK, 16);

/** The header's symbols, each with the value of its extra bits above it. */
const HEADER = memory.data(4 * ALL_SYMBOLS, 4);
const HEADER_COUNTS = memory.data(4 * HEADER_SYMBOLS, 4);
const HEADER_WIDTHS = memory.data(4 * HEADER_SYMBOLS, 4);
const HEADER_CODES = memory.data(4 * HEADER_SYMBOLS, 4);
let headerSize: u32 = 0;

export function useFixedCodes(): void {
  for (let symbol: u32 = 0; symbol < ALL_SYMBOLS; symbol++) {
    setWord(WIDTHS, symbol, symbol < FIRST_DISTANCE ? fixedMainWidth(symbol) : FIXED_DISTANCE_WIDTH);
  }
  assignBothCodes();
}

export function startBlock(kind: u32): void {
  writeBits(kind << 1, 3);
}

/** Starts a block with the codes that suit the tally. */
export function startDynamicBlock(): void {
  setWord(COUNTS, END_OF_BLOCK, 1);
  chooseWidths(COUNTS, FIRST_DISTANCE, WIDEST, WIDTHS);
  chooseWidths(COUNTS + 4 * FIRST_DISTANCE, FIXED_DISTANCE_SYMBOLS, WIDEST, WIDTHS + 4 * FIRST_DISTANCE);
  assignBothCodes();

  let mainEnd = MAIN_SYMBOLS;
  while (word(WIDTHS, mainEnd - 1) === 0) mainEnd--;
  let distanceEnd = FIRST_DISTANCE + DISTANCE_SYMBOLS;
  while (word(WIDTHS, distanceEnd - 1) === 0) distanceEnd--;
  headerSize = 0;
  memory.fill(HEADER_COUNTS, 0, 4 * HEADER_SYMBOLS);
  listWidths(0, mainEnd);
  listWidths(FIRST_DISTANCE, distanceEnd);

  startBlock(DYNAMIC_BLOCK);
  writeBits(mainEnd - FIRST_LENGTH, 5);
  writeBits(distanceEnd - FIRST_DISTANCE - 1, 5);
  writeHeader();
}

function assignBothCodes(): void {
  assignCodes(WIDTHS, FIRST_DISTANCE, CODES);
  assignCodes(WIDTHS + 4 * FIRST_DISTANCE, FIXED_DISTANCE_SYMBOLS, CODES + 4 * FIRST_DISTANCE);
  for (let literal: u32 = 0; literal < END_OF_BLOCK; literal++) {
    const width: u64 = word(WIDTHS, literal);
    store<u64>(literal << 3, ((<u64>word(CODES, literal)) << (64 - width)) | width, LITERAL_CODES);
  }
}

function listWidths(first: u32, end: u32): void {
  for (let symbol = first; symbol < end; ) {
    const width = word(WIDTHS, symbol);
    let left: u32 = 1;
    while (symbol + left < end && word(WIDTHS, symbol + left) === width) left++;
    symbol += left;
    if (width !== 0) {
      list(width, 0);
      left--;
    }
    while (left >= repeatBase(REPEAT_WIDTH)) {
      const repeat = width !== 0 ? REPEAT_WIDTH : left < repeatBase(MANY_ZEROS) ? FEW_ZEROS : MANY_ZEROS;
      const extra = min<u32>(left - repeatBase(repeat), (1 << repeatExtraBits(repeat)) - 1);
      list(repeat, extra);
      left -= repeatBase(repeat) + extra;
    }
    for (; left > 0; left--) list(width, 0);
  }
}

function list(symbol: u32, extra: u32): void {
  setWord(HEADER, headerSize++, symbol | (extra << 8));
  addToWord(HEADER_COUNTS, symbol, 1);
}

function writeHeader(): void {
  chooseWidths(HEADER_COUNTS, HEADER_SYMBOLS, WIDEST_IN_HEADER, HEADER_WIDTHS);
  assignCodes(HEADER_WIDTHS, HEADER_SYMBOLS, HEADER_CODES);
  let listed = HEADER_SYMBOLS;
  while (word(HEADER_WIDTHS, load<u8>(HEADER_ORDER + listed - 1)) === 0) listed--;
  writeBits(listed - 4, 4);
  for (let index: u32 = 0; index < listed; index++) writeBits(word(HEADER_WIDTHS, load<u8>(HEADER_ORDER + index)), 3);
  for (let index: u32 = 0; index < headerSize; index++) {
    const symbol = word(HEADER, index) & 0xff;
    const width = word(HEADER_WIDTHS, symbol);
    writeBits(word(HEADER_CODES, symbol) | ((word(HEADER, index) >> 8) << width), width + repeatExtraBits(symbol));
  }
}
