import {
  assignFirstCodes,
  COUNTS,
  FIRST_CODES,
  HEADER_BYTES,
  LENGTHS,
  LONG_GAP,
  LONGEST_CODE,
  reverseBytes,
  SHORT_GAP,
  SYMBOLS,
} from "./huffman-codes";

const QUICK_BITS = 14;

/** By the next few bits: a code's length, or 0 for a long code or a repeat; and its word. */
const QUICK_LENGTHS = memory.data(1 << QUICK_BITS, 16);
const QUICK_WORDS = memory.data(2 << QUICK_BITS, 16);

/** The symbols by length, and where each length starts among them. */
const SORTED = memory.data(SYMBOLS << 2, 16);
const STARTS = memory.data(64 << 2, 16);
const TAKEN = memory.data(64 << 2, 16);

/** At least 57 bits from `position` on, at the top. `origin` is 8 bytes before the end of the reversed stream. */
function peek(origin: usize, position: u32): u64 {
  return load<u64>(origin - (position >> 3)) << (position & 7);
}

/** Gives the position after the table, or 0 if it is damaged. */
function readLengths(origin: usize, end: u32, first: i32, last: i32): u32 {
  memory.fill(LENGTHS + first, 0, last - first + 1);
  memory.fill(COUNTS, 0, 64 << 2);
  let position: u32 = 0;
  let symbol = first;
  while (symbol <= last && position < end) {
    const bits = peek(origin, position);
    const length = <i32>(bits >> 58);
    position += length === LONG_GAP ? 14 : 6;
    if (length === LONG_GAP) symbol += (<i32>(bits >> 50) & 0xff) + 6;
    else if (length >= SHORT_GAP) symbol += length - SHORT_GAP + 2;
    else if (length > LONGEST_CODE) return 0;
    else {
      store<u8>(LENGTHS + symbol++, length);
      store<u32>(COUNTS + (length << 2), load<u32>(COUNTS + (length << 2)) + 1);
    }
  }
  return symbol === last + 1 && position <= end ? (position + 7) & ~7 : 0;
}

function buildTables(first: i32, last: i32): void {
  for (let length = 1, start = 0; length <= LONGEST_CODE; length++) {
    store<i32>(STARTS + (length << 2), start);
    start += load<i32>(COUNTS + (length << 2));
  }
  memory.fill(TAKEN, 0, 64 << 2);
  memory.fill(QUICK_LENGTHS, 0, 1 << QUICK_BITS);
  for (let symbol = first; symbol <= last; symbol++) {
    const length = <i32>load<u8>(LENGTHS + symbol);
    if (length === 0) continue;
    const rank = load<i32>(TAKEN + (length << 2));
    store<i32>(TAKEN + (length << 2), rank + 1);
    store<i32>(SORTED + ((load<i32>(STARTS + (length << 2)) + rank) << 2), symbol);
    if (length > QUICK_BITS || symbol === last) continue;
    const span = 1 << (QUICK_BITS - length);
    const start = (load<i32>(FIRST_CODES + (length << 3)) + rank) * span;
    for (let i = start; i < start + span; i++) {
      store<u8>(QUICK_LENGTHS + i, length);
      store<u16>(QUICK_WORDS + (i << 1), symbol);
    }
  }
}

/** Stores the word of the code at the top of `bits`, and gives its length. Any other code gives 0, and so stays put. */
function readQuick(bits: u64, to: usize): u32 {
  const index = <usize>(bits >> (64 - QUICK_BITS));
  store<u16>(to, load<u16>(index << 1, QUICK_WORDS));
  return load<u8>(index, QUICK_LENGTHS);
}

function readWords(origin: usize, position: u32, end: u32, repeat: i32, target: usize, wanted: i32, count: i32): bool {
  const wantedEnd = target + (wanted << 1);
  const targetEnd = target + (count << 1);
  const repeatLength = <i32>load<u8>(LENGTHS + repeat);
  let to = target;
  while (to < wantedEnd) {
    if (position >= end) return false;
    let bits = peek(origin, position);
    const first = inline.always(readQuick(bits, to));
    if (first && to + 8 > wantedEnd) {
      position += first;
      to += 2;
      continue;
    }
    if (first) {
      // Four quick codes fit in one peek.
      bits <<= first;
      const second = inline.always(readQuick(bits, to + 2));
      bits <<= second;
      const third = inline.always(readQuick(bits, to + 4));
      const fourth = inline.always(readQuick(bits << third, to + 6));
      position += first + second + third + fourth;
      to += fourth ? 8 : third ? 6 : second ? 4 : 2;
      continue;
    }

    let length = repeatLength > 0 && repeatLength <= QUICK_BITS ? repeatLength : QUICK_BITS + 1;
    let rank: u64 = 0;
    for (; ; length = max(length, QUICK_BITS) + 1) {
      if (length > LONGEST_CODE) return false;
      rank = (bits >> (64 - length)) - load<u64>(FIRST_CODES + (length << 3));
      if (rank < <u64>load<u32>(COUNTS + (length << 2))) break;
    }
    const symbol = load<i32>(SORTED + ((load<i32>(STARTS + (length << 2)) + <i32>rank) << 2));
    position += length;
    if (symbol !== repeat) {
      store<u16>(to, symbol);
      to += 2;
      continue;
    }
    const runEnd = to + ((<usize>((bits << length) >> 56)) << 1);
    position += 8;
    if (to === target || runEnd > targetEnd) return false;
    for (const word = v128.load16_splat(to - 2); to < runEnd; to += 16) v128.store(to, word);
    to = runEnd;
  }
  return wanted < count ? position <= end : position === end;
}

/** Decodes at least the first `wanted` of `count` words, and says whether the stream is sound. Spoils the source. */
export function decodeHuffman(source: usize, size: i32, target: usize, wanted: i32, count: i32): bool {
  if (size < HEADER_BYTES || size >= 1 << 29) return false;
  const first = load<u32>(source);
  const last = load<u32>(source, 4);
  const codeBits = load<u32>(source, 12);
  if (first > last || last >= <u32>SYMBOLS) return false;

  reverseBytes(source + HEADER_BYTES, size - HEADER_BYTES);
  const origin = source + size - 8;
  const allBits = (<u32>(size - HEADER_BYTES)) << 3;
  const start = readLengths(origin, allBits, first, last);
  if (start === 0 || codeBits > allBits - start || !assignFirstCodes()) return false;
  buildTables(first, last);
  return readWords(origin, start, start + codeBits, last, target, wanted, count);
}
