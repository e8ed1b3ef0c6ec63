import {
  distanceExtraBits,
  distanceSymbol,
  END_OF_BLOCK,
  lengthBase,
  lengthExtraBits,
  MAX_MATCH,
  MIN_MATCH,
} from "./alphabet";
import { cursor, pending, pendingCount, resumeAt, writeBits } from "./bit-writer";
import { distanceOf, lengthOf, MATCH_BYTES, startOf } from "./matches";
import { FIRST_DISTANCE, lengthSymbol } from "./tally";
import { setWord, word } from "./words";
import { CODES, LITERAL_CODES, WIDTHS } from "./write-codes";

/** For each length, the value of its extra bits above their number. */
const LENGTH_EXTRAS = memory.data(4 * (MAX_MATCH + 1), 4);

export function prepareLengthExtras(): void {
  for (let length = MIN_MATCH; length <= MAX_MATCH; length++) {
    const symbol = lengthSymbol(length);
    setWord(LENGTH_EXTRAS, length, ((length - lengthBase(symbol)) << 8) | lengthExtraBits(symbol));
  }
}

function widthOf(symbol: u32): u64 {
  return load<u32>(symbol << 2, WIDTHS);
}

function codeOf(symbol: u32): u64 {
  return load<u32>(symbol << 2, CODES);
}

function literalCode(literal: u32): u64 {
  return load<u64>(literal << 3, LITERAL_CODES);
}

/** A shift counts only the foot of a literal's code, which is its width. */
function withLiteral(bits: u64, code: u64): u64 {
  return (bits >> code) | code;
}

/**
 * Writes some bytes with the current codes, given their matches from `first` to before `last`, and ends the block.
 * Codes enter `bits` at the top. The top `count` bits start at the byte `out`, and those below mean nothing.
 */
export function writeSymbols(start: usize, end: usize, first: usize, last: usize): void {
  let out = cursor;
  let bits = pending << (64 - pendingCount);
  let count = <u32>pendingCount;
  let at = start;
  for (let match = first; ; match += MATCH_BYTES) {
    const stop = min(startOf(match), end);
    for (; at + 4 <= stop; at += 4) {
      const a = literalCode(load<u8>(at));
      const b = literalCode(load<u8>(at, 1));
      const c = literalCode(load<u8>(at, 2));
      const d = literalCode(load<u8>(at, 3));
      // Four wide codes reach down to the bits that hold the last one's width.
      bits = (withLiteral(withLiteral(withLiteral(bits, a), b), c) >> d) | (d & ~15);
      count += <u32>a + <u32>b + <u32>c + <u32>d;
      store<u64>(out, bits >> <u64>(0 - count));
      out += count >> 3;
      count &= 7;
    }
    for (; at < stop; at++) {
      const code = literalCode(load<u8>(at));
      bits = withLiteral(bits, code);
      count += <u32>code;
    }
    store<u64>(out, bits >> <u64>(0 - count));
    out += count >> 3;
    count &= 7;
    if (match === last) break;

    const length = lengthOf(match);
    const main = lengthSymbol(length);
    const extra = word(LENGTH_EXTRAS, length);
    let code = codeOf(main) | ((<u64>(extra >> 8)) << widthOf(main));
    let width = widthOf(main) + (extra & 0xff);
    const distance = distanceOf(match);
    const symbol = inline.always(distanceSymbol(distance));
    const extraWidth = inline.always(distanceExtraBits(symbol));
    code |= codeOf(FIRST_DISTANCE + symbol) << width;
    width += widthOf(FIRST_DISTANCE + symbol);
    // The shift to the top drops what the distance has above its extra bits.
    code |= (<u64>(distance - 1)) << width;
    width += extraWidth;
    bits = (bits >> width) | (code << (64 - width));
    count += <u32>width;
    store<u64>(out, bits >> <u64>(0 - count));
    out += count >> 3;
    count &= 7;
    at += length;
  }
  resumeAt(out, count === 0 ? 0 : bits >> <u64>(0 - count), count);
  writeBits(<u32>codeOf(END_OF_BLOCK), <u32>widthOf(END_OF_BLOCK));
}
