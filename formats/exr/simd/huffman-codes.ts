// OpenEXR's Huffman stream of 16-bit words: a header, each symbol's code length, then the codes. The last symbol is no
// word: it is followed by 8 bits that say how often the word before it repeats. Bits run from the top of each byte.
export const HEADER_BYTES = 20;
export const SYMBOLS = 65537;

/** The format allows 58, but a code this long already takes more words than fit in memory. */
export const LONGEST_CODE = 48;

/** In the table of lengths, 59 to 62 stand for 2 to 5 unused symbols, and 63 for 6 more than the next 8 bits. */
export const SHORT_GAP = 59;
export const LONG_GAP = 63;

/** A byte for each symbol. */
export const LENGTHS = memory.data(SYMBOLS, 16);

/** A u32 for each length: how many codes have it. */
export const COUNTS = memory.data(64 << 2, 16);

/** A u64 for each length: its first code. The codes of one length go to their symbols in order. */
export const FIRST_CODES = memory.data(64 << 3, 16);

/** Longer codes come first. Says whether the counts make a code that can be decoded. */
export function assignFirstCodes(): bool {
  let code: u64 = 0;
  for (let length = LONGEST_CODE; length > 0; length--) {
    store<u64>(FIRST_CODES + (length << 3), code);
    code += load<u32>(COUNTS + (length << 2));
    if (code > (<u64>1) << length || (length > 1 && code & 1)) return false;
    code >>= 1;
  }
  return true;
}

/** WebAssembly has no big-endian load or store, so the bits are kept back to front while they are worked on. */
export function reverseBytes(at: usize, size: i32): void {
  const order = i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
  let end = at + size;
  for (; at + 32 <= end; at += 16, end -= 16) {
    const front = v128.load(at);
    v128.store(at, i8x16.swizzle(v128.load(end - 16), order));
    v128.store(end - 16, i8x16.swizzle(front, order));
  }
  for (; at + 1 < end; at++, end--) {
    const front = load<u8>(at);
    store<u8>(at, load<u8>(end - 1));
    store<u8>(end - 1, front);
  }
}
