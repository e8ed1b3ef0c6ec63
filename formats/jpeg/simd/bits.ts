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
  if (count >= 32) writeWholeBytes();
}

/** Fills the last byte with ones. */
export function endBits(): void {
  writeBits(0x7f, 7);
  writeWholeBytes();
}
