import {
  assignFirstCodes,
  COUNTS,
  FIRST_CODES,
  HEADER_BYTES,
  LENGTHS,
  LONG_GAP,
  reverseBytes,
  SHORT_GAP,
  SYMBOLS,
} from "./huffman-codes";

/** By symbol: a u32, and a u64 of its code << 8 | its length. */
const FREQUENCIES = memory.data(SYMBOLS << 2, 16);
const CODES = memory.data(SYMBOLS << 3, 16);

/** The symbols in use, rarest first. */
const LEAVES = memory.data(SYMBOLS << 2, 16);

/** The tree, leaves first: each node's weight, then its parent, then its depth. */
const NODES = memory.data(SYMBOLS << 3, 16);
const BUCKETS = memory.data(257 << 2, 16);

function get(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

function set(array: usize, index: i32, value: i32): void {
  store<i32>(array + (index << 2), value);
}

function increment(array: usize, index: i32): i32 {
  const before = inline.always(get(array, index));
  inline.always(set(array, index, before + 1));
  return before;
}

/** One pass of a radix sort of symbols by frequency. */
function sortByByte(from: usize, to: usize, count: i32, shift: i32): void {
  memory.fill(BUCKETS, 0, 257 << 2);
  for (let i = 0; i < count; i++) increment(BUCKETS, ((get(FREQUENCIES, get(from, i)) >> shift) & 0xff) + 1);
  for (let i = 1; i < 256; i++) set(BUCKETS, i, get(BUCKETS, i) + get(BUCKETS, i - 1));
  for (let i = 0; i < count; i++) {
    set(to, increment(BUCKETS, (get(FREQUENCIES, get(from, i)) >> shift) & 0xff), get(from, i));
  }
}

function chooseLengths(leaves: i32): void {
  for (let shift = 0; shift < 32; shift += 16) {
    sortByByte(LEAVES, NODES, leaves, shift);
    sortByByte(NODES, LEAVES, leaves, shift + 8);
  }
  for (let i = 0; i < leaves; i++) set(NODES, i, get(FREQUENCIES, get(LEAVES, i)));

  // Branches are made in order of weight, so the lightest node is always the next leaf or the next branch.
  const root = 2 * leaves - 2;
  for (let parent = leaves, leaf = 0, branch = leaves; parent <= root; parent++) {
    let weight = 0;
    for (let side = 0; side < 2; side++) {
      const child = leaf < leaves && (branch === parent || get(NODES, leaf) <= get(NODES, branch)) ? leaf++ : branch++;
      weight += get(NODES, child);
      set(NODES, child, parent);
    }
    set(NODES, parent, weight);
  }
  set(NODES, root, 0);
  for (let node = root - 1; node >= 0; node--) set(NODES, node, get(NODES, get(NODES, node)) + 1);

  memory.fill(LENGTHS, 0, SYMBOLS);
  memory.fill(COUNTS, 0, 64 << 2);
  for (let i = 0; i < leaves; i++) {
    store<u8>(LENGTHS + get(LEAVES, i), get(NODES, i));
    increment(COUNTS, get(NODES, i));
  }
}

function assignCodes(first: i32, last: i32): void {
  assignFirstCodes();
  for (let symbol = first; symbol <= last; symbol++) {
    const length = <i32>load<u8>(LENGTHS + symbol);
    if (length === 0) continue;
    const code = load<u64>(FIRST_CODES + (length << 3));
    store<u64>(FIRST_CODES + (length << 3), code + 1);
    store<u64>(CODES + (symbol << 3), (code << 8) | length);
  }
}

/** Stores the last `length` of `bits` at `position` of a reversed stream. The 7 bits above them are those before. */
function put(origin: usize, position: u32, bits: u64, length: u32): void {
  store<u64>(origin - (position >> 3), bits << (64 - (position & 7) - length));
}

/** Gives the position after the table. */
function writeLengths(origin: usize, first: i32, last: i32): u32 {
  let position: u32 = 0;
  let bits: u64 = 0;
  for (let symbol = first; symbol <= last; ) {
    let gap = 0;
    while (gap < 255 + 6 && load<u8>(LENGTHS + symbol + gap) === 0) gap++;
    const length = gap >= 6 ? 14 : 6;
    bits <<= length;
    if (gap >= 6) bits |= (LONG_GAP << 8) | (gap - 6);
    else bits |= gap >= 2 ? SHORT_GAP + gap - 2 : <i32>load<u8>(LENGTHS + symbol);
    put(origin, position, bits, length);
    position += length;
    symbol += max(gap, 1);
  }
  return (position + 7) & ~7;
}

/** How many words from `at` on equal the one before it, up to `limit`. */
function runAt(at: usize, limit: i32): i32 {
  const word = v128.load16_splat(at - 2);
  for (let run = 0; run < limit; run += 8) {
    const others = i16x8.bitmask(i16x8.ne(v128.load(at + (run << 1)), word));
    if (others) return min(limit, run + ctz(others));
  }
  return limit;
}

function codeOf(word: usize): u64 {
  return load<u64>((<usize>load<u16>(word)) << 3, CODES);
}

/** Adds a code to the last bits, and stores them. */
function append(origin: usize, position: u32, bits: u64, code: u64): u64 {
  const longer = (bits << code) | (code >> 8);
  inline.always(put(origin, position, longer, <u8>code));
  return longer;
}

function writeWords(origin: usize, position: u32, words: usize, count: i32, repeat: i32): u32 {
  const repeatCode = load<u64>(repeat << 3, CODES);
  const repeatLength = <i32>(<u8>repeatCode) + 8;
  const end = words + (count << 1);
  let bits: u64 = 0;
  for (let at = words; at < end; ) {
    if (load<u64>(at - 2) === load<u64>(at) && at > words) {
      const run = runAt(at, min(255, <i32>(end - at) >> 1));
      if (run * <i32>(<u8>codeOf(at)) > repeatLength) {
        bits = append(origin, position, bits, ((((repeatCode >> 8) << 8) | run) << 8) | repeatLength);
        position += repeatLength;
        at += run << 1;
        continue;
      }
    }
    const a = codeOf(at);
    bits = inline.always(append(origin, position, bits, a));
    position += <u8>a;
    at += 2;
    if (at + 6 > end) continue;
    const b = codeOf(at);
    const c = codeOf(at + 2);
    const d = codeOf(at + 4);
    const length = <u32>(<u8>(b + c + d));
    if (length > 56) continue;
    bits = (((((bits << b) | (b >> 8)) << c) | (c >> 8)) << d) | (d >> 8);
    inline.always(put(origin, position, bits, length));
    position += length;
    at += 6;
  }
  return position;
}

function countWord(at: usize, times: i32): void {
  const place = (<usize>load<u16>(at)) << 2;
  store<i32>(place, load<i32>(place, FREQUENCIES) + times, FREQUENCIES);
}

function countWords(words: usize, count: i32): void {
  memory.fill(FREQUENCIES, 0, SYMBOLS << 2);
  const end = words + (count << 1);
  for (; words + 8 <= end; words += 8) {
    const four = load<u64>(words);
    const isFlat = four === rotl(four, 16);
    inline.always(countWord(words, isFlat ? 4 : 1));
    if (isFlat) continue;
    inline.always(countWord(words + 2, 1));
    inline.always(countWord(words + 4, 1));
    inline.always(countWord(words + 6, 1));
  }
  for (; words < end; words += 2) countWord(words, 1);
}

/** The room that `encodeHuffman` needs: a code averages under 17 bits, and a length takes 6. */
export function huffmanBound(count: i32): i32 {
  return 2 * count + (count >> 3) + SYMBOLS + 64;
}

/** Gives the size of the stream. `count` is at least 1. */
export function encodeHuffman(words: usize, count: i32, target: usize): i32 {
  countWords(words, count);
  let leaves = 0;
  for (let word = 0; word < 65536; word++) if (get(FREQUENCIES, word)) set(LEAVES, leaves++, word);
  const first = get(LEAVES, 0);
  const repeat = get(LEAVES, leaves - 1) + 1;
  set(FREQUENCIES, repeat, 1);
  set(LEAVES, leaves++, repeat);
  chooseLengths(leaves);
  assignCodes(first, repeat);

  const top = target + huffmanBound(count);
  const start = writeLengths(top - 8, first, repeat);
  const end = writeWords(top - 8, start, words, count, repeat);
  const size = <i32>((end + 7) >> 3);
  reverseBytes(top - size, size);
  memory.copy(target + HEADER_BYTES, top - size, size);
  store<u32>(target, first);
  store<u32>(target, repeat, 4);
  store<u32>(target, start >> 3, 8);
  store<u32>(target, end - start, 12);
  store<u32>(target, 0, 16);
  return HEADER_BYTES + size;
}
