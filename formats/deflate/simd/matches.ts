import { MAX_MATCH, MIN_MATCH } from "./alphabet";

/** The most input in one block. */
export const MAX_BLOCK: u32 = 1 << 17;

// The matches of the block in hand, in order. The bytes between them are its literals, and stay in the input.
export const MATCH_BYTES: usize = 8;
export const MATCHES = memory.data(<i32>MATCH_BYTES * (MAX_BLOCK / MIN_MATCH + 2), 8);
export let matchesEnd: usize = MATCHES;

export function startOf(match: usize): usize {
  return load<u32>(match);
}

export function lengthOf(match: usize): u32 {
  return load<u16>(match, 4);
}

export function distanceOf(match: usize): u32 {
  return load<u16>(match, 6);
}

export function clearMatches(): void {
  matchesEnd = MATCHES;
}

/** A match that is longer than the format allows becomes several. */
export function addMatch(start: usize, length: u32, distance: u32): void {
  while (length > MAX_MATCH) {
    const part = min<u32>(MAX_MATCH, length - MIN_MATCH);
    inline.always(append(start, part, distance));
    start += part;
    length -= part;
  }
  inline.always(append(start, length, distance));
}

/** Puts an empty match after the last, so that one loop also reaches the last literals. */
export function closeMatches(end: usize): void {
  store<u64>(matchesEnd, end);
}

function append(start: usize, length: u32, distance: u32): void {
  store<u32>(matchesEnd, start);
  store<u32>(matchesEnd, length | (distance << 16), 4);
  matchesEnd += MATCH_BYTES;
}

/** A bit for each of the 16 bytes at `at` that differs from the byte `distance` before it. */
export function differences(at: usize, distance: u32): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(at - distance))) ^ 0xffff;
}

/** The first address from `at` on where the bytes stop repeating, or `end`. */
export function endOfMatch(at: usize, distance: u32, end: usize): usize {
  for (; at < end; at += 16) {
    const different = inline.always(differences(at, distance));
    if (different !== 0) return min<usize>(at + ctz(different), end);
  }
  return end;
}

/** How many of the bytes just before `at` repeat too, up to 16. */
export function repeatsBefore(at: usize, distance: u32): u32 {
  return clz<u32>((inline.always(differences(at - 16, distance)) << 16) | 0x8000);
}
