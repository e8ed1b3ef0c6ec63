// PIZ numbers the 16-bit words that occur, in order, and stores a bitmap of them. Zero always counts as occurring.
const SEEN = memory.data(65536, 16);

/** Fills 8192 bytes. */
export function markWords(words: usize, count: i32, bitmap: usize): void {
  memory.fill(SEEN, 0, 65536);
  const end = words + (count << 1);
  for (; words + 8 <= end; words += 8) {
    store<u8>(load<u16>(words), 0xff, SEEN);
    store<u8>(load<u16>(words, 2), 0xff, SEEN);
    store<u8>(load<u16>(words, 4), 0xff, SEEN);
    store<u8>(load<u16>(words, 6), 0xff, SEEN);
  }
  for (; words < end; words += 2) store<u8>(load<u16>(words), 0xff, SEEN);
  store<u8>(SEEN, 0);
  for (let i = 0; i < 4096; i++) store<u16>(bitmap + (i << 1), i8x16.bitmask(v128.load(SEEN + (i << 4))));
}

/** Fills a table from numbers to words or, if `numbering`, the other way. Gives the last number. */
export function makePalette(bitmap: usize, table: usize, numbering: bool): i32 {
  memory.fill(table, 0, 65536 << 1);
  let number = 0;
  for (let base = 0; base < 65536; base += 32) {
    for (let bits = load<u32>(bitmap + (base >> 3)); bits; bits &= bits - 1) {
      const word = base + ctz(bits);
      if (word === 0) continue;
      number++;
      if (numbering) store<u16>(table + (word << 1), number);
      else store<u16>(table + (number << 1), word);
    }
  }
  return number;
}

export function lookUpWords(words: usize, count: i32, table: usize): void {
  const end = words + (count << 1);
  for (; words + 8 <= end; words += 8) {
    store<u16>(words, load<u16>(table + ((<usize>load<u16>(words)) << 1)));
    store<u16>(words, load<u16>(table + ((<usize>load<u16>(words, 2)) << 1)), 2);
    store<u16>(words, load<u16>(table + ((<usize>load<u16>(words, 4)) << 1)), 4);
    store<u16>(words, load<u16>(table + ((<usize>load<u16>(words, 6)) << 1)), 6);
  }
  for (; words < end; words += 2) store<u16>(words, load<u16>(table + ((<usize>load<u16>(words)) << 1)));
}
