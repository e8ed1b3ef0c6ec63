/** Where the next byte goes. */
export let cursor: usize = 0;
/** Its lowest `count` bits are still to be written. */
let pending: u64 = 0;
let count: u32 = 0;

export function startBits(target: usize): void {
  cursor = target;
  count = 0;
}

/** A 0 follows each 0xff, which would otherwise start a marker. */
function writeWholeBytes(): void {
  for (; count >= 8; count -= 8) {
    const byte = <u32>(pending >> (count - 8)) & 0xff;
    store<u16>(cursor, byte);
    cursor += byte === 0xff ? 2 : 1;
  }
}

/** At most 32 bits. */
export function writeBits(bits: u32, length: u32): void {
  pending = (pending << length) | bits;
  count += length;
  if (count < 32) return;
  const word = <u32>(pending >> (count - 32));
  // Adding 1 clears the top bit of a byte that is 0xff, and seldom of any other.
  if (word & ~(word + 0x01010101) & 0x80808080) writeWholeBytes();
  else {
    store<u32>(cursor, bswap(word));
    cursor += 4;
    count -= 32;
  }
}

/** Fills the last byte with ones. */
export function endBits(): void {
  writeBits(0x7f, 7);
  writeWholeBytes();
}
