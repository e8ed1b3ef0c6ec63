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
import { CODES, WIDTHS } from "./write-codes";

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

/** Writes some bytes with the current codes, given their matches from `first` to before `last`, and ends the block. */
export function writeSymbols(start: usize, end: usize, first: usize, last: usize): void {
  let out = cursor;
  let bits = pending;
  let count = pendingCount;
  let at = start;
  for (let match = first; ; match += MATCH_BYTES) {
    const stop = min(startOf(match), end);
    for (; at + 4 <= stop; at += 4) {
      const a = load<u8>(at);
      bits |= codeOf(a) << count;
      count += widthOf(a);
      const b = load<u8>(at, 1);
      bits |= codeOf(b) << count;
      count += widthOf(b);
      const c = load<u8>(at, 2);
      bits |= codeOf(c) << count;
      count += widthOf(c);
      const d = load<u8>(at, 3);
      bits |= codeOf(d) << count;
      count += widthOf(d);
      store<u64>(out, bits);
      out += <usize>(count >> 3);
      bits >>= count & 56;
      count &= 7;
    }
    for (; at < stop; at++) {
      bits |= codeOf(load<u8>(at)) << count;
      count += widthOf(load<u8>(at));
    }
    store<u64>(out, bits);
    out += <usize>(count >> 3);
    bits >>= count & 56;
    count &= 7;
    if (match === last) break;

    const length = lengthOf(match);
    const main = lengthSymbol(length);
    const extra = word(LENGTH_EXTRAS, length);
    bits |= (codeOf(main) | ((<u64>(extra >> 8)) << widthOf(main))) << count;
    count += widthOf(main) + (extra & 0xff);
    const distance = distanceOf(match);
    const symbol = inline.always(distanceSymbol(distance));
    const extraWidth = inline.always(distanceExtraBits(symbol));
    bits |= codeOf(FIRST_DISTANCE + symbol) << count;
    count += widthOf(FIRST_DISTANCE + symbol);
    bits |= (<u64>((distance - 1) & ((1 << extraWidth) - 1))) << count;
    count += extraWidth;
    store<u64>(out, bits);
    out += <usize>(count >> 3);
    bits >>= count & 56;
    count &= 7;
    at += length;
  }
  resumeAt(out, bits, count);
  writeBits(<u32>codeOf(END_OF_BLOCK), <u32>widthOf(END_OF_BLOCK));
}
