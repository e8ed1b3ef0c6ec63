import {
  DISTANCE_SYMBOLS,
  distanceExtraBits,
  distanceSymbol,
  END_OF_BLOCK,
  FIRST_LENGTH,
  FIXED_DISTANCE_SYMBOLS,
  FIXED_MAIN_SYMBOLS,
  lengthBase,
  lengthExtraBits,
  MAIN_SYMBOLS,
  MAX_MATCH,
} from "./alphabet";
import { distanceOf, lengthOf, MATCH_BYTES, MATCHES, matchesEnd, startOf } from "./matches";
import { addToWord, setWord, word } from "./words";

// How often each symbol occurs. The distance symbols follow the main ones, here and in the tables of codes.
export const FIRST_DISTANCE: u32 = FIXED_MAIN_SYMBOLS;
export const ALL_SYMBOLS: u32 = FIRST_DISTANCE + FIXED_DISTANCE_SYMBOLS;
export const COUNTS = memory.data(4 * ALL_SYMBOLS, 16);
/** Eight tables take the literals in turn, so that a repeated byte does not wait for its own last count. */
const LANE: usize = 4 * 260;
const LANES = memory.data(8 * <i32>LANE, 16);
const LENGTH_SYMBOLS = memory.data(4 * (MAX_MATCH + 1), 4);

export function prepareLengthSymbols(): void {
  for (let symbol = FIRST_LENGTH; symbol < MAIN_SYMBOLS; symbol++) {
    for (let length = lengthBase(symbol); length <= MAX_MATCH; length++) setWord(LENGTH_SYMBOLS, length, symbol);
  }
}

export function lengthSymbol(length: u32): u32 {
  return word(LENGTH_SYMBOLS, length);
}

export function clearTally(): void {
  memory.fill(COUNTS, 0, 4 * ALL_SYMBOLS);
}

/** Counts the matches in hand, and the literals from `start` on. */
export function tally(start: usize): void {
  let at = start;
  for (let match = MATCHES; ; match += MATCH_BYTES) {
    const stop = startOf(match);
    for (; at + 8 <= stop; at += 8) {
      inline.always(countLiteral(LANES, load<u8>(at)));
      inline.always(countLiteral(LANES + LANE, load<u8>(at, 1)));
      inline.always(countLiteral(LANES + 2 * LANE, load<u8>(at, 2)));
      inline.always(countLiteral(LANES + 3 * LANE, load<u8>(at, 3)));
      inline.always(countLiteral(LANES + 4 * LANE, load<u8>(at, 4)));
      inline.always(countLiteral(LANES + 5 * LANE, load<u8>(at, 5)));
      inline.always(countLiteral(LANES + 6 * LANE, load<u8>(at, 6)));
      inline.always(countLiteral(LANES + 7 * LANE, load<u8>(at, 7)));
    }
    for (; at < stop; at++) inline.always(countLiteral(COUNTS, load<u8>(at)));
    if (match === matchesEnd) break;
    inline.always(addToWord(COUNTS, lengthSymbol(lengthOf(match)), 1));
    inline.always(addToWord(COUNTS, FIRST_DISTANCE + inline.always(distanceSymbol(distanceOf(match))), 1));
    at += lengthOf(match);
  }
}

function countLiteral(table: usize, literal: u32): void {
  const address = table + (literal << 2);
  store<u32>(address, load<u32>(address) + 1);
}

/** Brings `COUNTS` up to date, after any number of calls to `tally`. */
export function closeTally(): void {
  for (let offset: usize = 0; offset < 4 * END_OF_BLOCK; offset += 16) {
    let sum = v128.load(COUNTS + offset);
    for (let lane = LANES; lane < LANES + 8 * LANE; lane += LANE) sum = i32x4.add(sum, v128.load(lane + offset));
    v128.store(COUNTS + offset, sum);
  }
  memory.fill(LANES, 0, 8 * LANE);
}

export function total(first: u32, end: u32): u32 {
  let sum: u32 = 0;
  for (let symbol = first; symbol < end; symbol++) sum += word(COUNTS, symbol);
  return sum;
}

/** The bits that follow the codes of all the lengths and distances. */
export function extraBits(): u32 {
  let bits: u32 = 0;
  for (let symbol = FIRST_LENGTH; symbol < MAIN_SYMBOLS; symbol++)
    bits += word(COUNTS, symbol) * lengthExtraBits(symbol);
  for (let symbol: u32 = 0; symbol < DISTANCE_SYMBOLS; symbol++)
    bits += word(COUNTS, FIRST_DISTANCE + symbol) * distanceExtraBits(symbol);
  return bits;
}
