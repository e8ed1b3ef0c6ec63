/** The address of the byte that is being filled. */
export let cursor: usize = 0;
/** The bits of that byte, and their number, which is under 8. */
export let pending: u64 = 0;
export let pendingCount: u64 = 0;

export function resumeAt(address: usize, bits: u64, count: u64): void {
  cursor = address;
  pending = bits;
  pendingCount = count;
}

export function writeBits(value: u32, width: u32): void {
  const bits = pending | ((<u64>value) << pendingCount);
  const count = pendingCount + width;
  store<u64>(cursor, bits);
  resumeAt(cursor + <usize>(count >> 3), bits >> (count & 56), count & 7);
}

export function padToByte(): void {
  writeBits(0, <u32>(8 - pendingCount) & 7);
}

/** Only on a byte's boundary. */
export function writeBytes(start: usize, size: u32): void {
  memory.copy(cursor, start, size);
  cursor += size;
}
