// Grain is packed as long runs of literals, and each must be looked up before the next can be found. That wait sets
// the speed, so blocks from two streams are read side by side.
import { END_OF_BLOCK, reverseBits } from "./alphabet";
import { bitsAt } from "./bit-reader";
import { COUNTS, END, findUnlisted, MATCH, ONE_LITERAL, SORTED, sortByWidth, TABLE_BYTES } from "./decode-table";
import { Fault } from "./fault";
import { DISTANCE_MEANINGS, distanceSymbols, MAIN_MEANINGS, mainSymbols, WIDTHS } from "./read-codes";
import { copyMatch, withExtraBits } from "./read-symbols";
import { Stream } from "./stream";
import { word } from "./words";

const INDEX_BITS: u32 = 11;
const INDEXES: u32 = 1 << INDEX_BITS;
/** Literals in each turn of the loop. */
const GROUP: u32 = 4;

// A stream's tables. The first two are indexed by its next bits, and a step of 0 means that no literal is listed there.
const STEPS: usize = 0;
const LITERALS: usize = STEPS + INDEXES;
const MAIN: usize = LITERALS + INDEXES;
const DISTANCES: usize = MAIN + TABLE_BYTES;

export const FIRST_TABLES = memory.data(<i32>DISTANCES + TABLE_BYTES, 64);
export const SECOND_TABLES = memory.data(<i32>DISTANCES + TABLE_BYTES, 64);

/** Whether the widths just read leave under a 64th of the codes to other symbols, which are slow here. */
export function isMostlyLiterals(): bool {
  let share: u32 = 0;
  for (let symbol: u32 = 0; symbol < END_OF_BLOCK; symbol++)
    share += (INDEXES >> load<u8>(WIDTHS + symbol)) & (INDEXES - 1);
  return share >= INDEXES - INDEXES / 64;
}

/** From the widths just read. False if they make no prefix code. */
export function buildLiteralTables(tables: usize): bool {
  if (!sortByWidth(tables + MAIN, WIDTHS, MAIN_MEANINGS, mainSymbols)) return false;
  store<u16>(tables + STEPS, 0);
  let code: u32 = 0;
  let slot: u32 = 0;
  for (let width: u32 = 1; width <= INDEX_BITS; width++) {
    for (const last = slot + word(tables + MAIN + COUNTS, width); slot < last; slot++) {
      const index = inline.always(reverseBits(code++, width));
      const meaning = word(tables + MAIN + SORTED, slot);
      store<u8>(tables + index, meaning >= ONE_LITERAL ? width : 0, STEPS);
      store<u8>(tables + index, meaning >> 8, LITERALS);
    }
    if (width === INDEX_BITS) break;
    code <<= 1;
    memory.copy(tables + STEPS + (1 << width), tables + STEPS, 1 << width);
    memory.copy(tables + LITERALS + (1 << width), tables + LITERALS, 1 << width);
  }
  return sortByWidth(tables + DISTANCES, WIDTHS + mainSymbols, DISTANCE_MEANINGS, distanceSymbols);
}

/** How many groups are sure to stay within the stream's input and output. */
function groupsLeft(stream: Stream): i32 {
  const byInput = <i32>(stream.sourceEnd - <usize>(stream.position >> 3)) / <i32>((GROUP * INDEX_BITS + 7) / 8);
  return min(byInput, <i32>(stream.targetEnd - stream.written) / <i32>GROUP);
}

function indexOf(bits: u64): u32 {
  return <u32>bits & (INDEXES - 1);
}

/** Gives the step. */
function putFirst(out: usize, bits: u64): u64 {
  const step: u64 = load<u8>(inline.always(indexOf(bits)), FIRST_TABLES + STEPS);
  store<u8>(out, load<u8>(inline.always(indexOf(bits)), FIRST_TABLES + LITERALS));
  return step;
}

/** A copy, since only a constant address is free. */
function putSecond(out: usize, bits: u64): u64 {
  const step: u64 = load<u8>(inline.always(indexOf(bits)), SECOND_TABLES + STEPS);
  store<u8>(out, load<u8>(inline.always(indexOf(bits)), SECOND_TABLES + LITERALS));
  return step;
}

/** A step of 0 repeats to the end of its group, so one test finds it. That group is left unread. */
function readGroups(first: Stream, second: Stream): void {
  const apart = second.written - first.written;
  let out = first.written;
  let atFirst = first.position;
  let atSecond = second.position;
  let bitsFirst = inline.always(bitsAt(atFirst));
  let bitsSecond = inline.always(bitsAt(atSecond));
  for (const end = out + GROUP * max(0, min(groupsLeft(first), groupsLeft(second))); out < end; out += GROUP) {
    const a1 = inline.always(putFirst(out, bitsFirst));
    const a2 = inline.always(putFirst(out + 1, bitsFirst >> a1));
    const a3 = inline.always(putFirst(out + 2, (bitsFirst >> a1) >> a2));
    const a4 = inline.always(putFirst(out + 3, ((bitsFirst >> a1) >> a2) >> a3));
    const nextFirst = atFirst + a1 + a2 + a3;
    // The top-up starts a step early, so that it overlaps the last look-up. It still gives 46 bits.
    bitsFirst = inline.always(bitsAt(nextFirst)) >> a4;
    if (a4 === 0) break;

    const b1 = inline.always(putSecond(out + apart, bitsSecond));
    const b2 = inline.always(putSecond(out + apart + 1, bitsSecond >> b1));
    const b3 = inline.always(putSecond(out + apart + 2, (bitsSecond >> b1) >> b2));
    const b4 = inline.always(putSecond(out + apart + 3, ((bitsSecond >> b1) >> b2) >> b3));
    const nextSecond = atSecond + b1 + b2 + b3;
    bitsSecond = inline.always(bitsAt(nextSecond)) >> b4;
    if (b4 === 0) break;
    atFirst = nextFirst + a4;
    atSecond = nextSecond + b4;
  }
  first.position = atFirst;
  second.position = atSecond;
  first.written = out;
  second.written = out + apart;
}

/** Reads any symbol, slowly. The end of the block ends the pause. */
function readSymbol(stream: Stream): Fault {
  const bits = bitsAt(stream.position);
  const listed = stream.tables + indexOf(bits);
  const main: u64 =
    load<u8>(listed, STEPS) === 0
      ? findUnlisted(stream.tables + MAIN, <u32>bits)
      : ((<u64>load<u8>(listed, STEPS)) << 32) | ONE_LITERAL | ((<u32>load<u8>(listed, LITERALS)) << 8);
  const step = main >> 32;
  stream.position += step;
  if (<u32>main >= ONE_LITERAL) store<u8>(stream.written++, <u32>main >> 8);
  else if (main & END) stream.isPaused = false;
  else if (main & MATCH) {
    const found = findUnlisted(stream.tables + DISTANCES, <u32>(bits >> step));
    const distance = withExtraBits(<u32>found, bits >> step, found >> 32);
    if ((found & MATCH) === 0 || distance > <u32>(stream.written - stream.target)) return Fault.Damaged;
    const length = withExtraBits(<u32>main, bits, step);
    copyMatch(stream.written, distance, length);
    stream.position += found >> 32;
    stream.written += length;
  } else return Fault.Damaged;
  if (stream.written > stream.targetEnd) return Fault.TooLong;
  return <usize>(stream.position >> 3) > stream.sourceEnd ? Fault.CutOff : Fault.None;
}

/** Reads two paused streams, which have the first and the second tables, until one's block ends. */
export function readLiteralPairs(first: Stream, second: Stream): Fault {
  while (first.isPaused && second.isPaused) {
    readGroups(first, second);
    for (let count: u32 = 0; count < GROUP && first.isPaused && second.isPaused; count++) {
      const fault = readSymbol(first) || readSymbol(second);
      if (fault !== Fault.None) return fault;
    }
  }
  return Fault.None;
}
