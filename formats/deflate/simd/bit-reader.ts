/** The address of the next bit to read, counted in bits. */
export let position: u64 = 0;

export function seek(bit: u64): void {
  position = bit;
}

/** At least 57 bits, from any position. */
export function bitsAt(bit: u64): u64 {
  return load<u64>(<usize>(bit >> 3)) >> (bit & 7);
}

export function readBits(count: u32): u32 {
  const bits = <u32>inline.always(bitsAt(position)) & ((1 << count) - 1);
  position += count;
  return bits;
}

/** The address of the first byte of which no bit has been read. */
export function nextByte(): usize {
  return <usize>((position + 7) >> 3);
}

export function seekByte(address: usize): void {
  position = (<u64>address) << 3;
}
