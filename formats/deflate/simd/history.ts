import { WINDOW } from "./alphabet";

// Where the bytes at a place were last seen. One table hashes a few bytes and finds the most matches; the other hashes
// many and finds the long ones, which spares the chains of a deeper search. A slot holds an address's low 16 bits, and
// may be stale: it is only a guess, to be checked against the bytes.
const HASH_BITS: u32 = 14;
const TABLE_BYTES: i32 = 2 << HASH_BITS;
const SHORT_TABLE = memory.data(TABLE_BYTES, 16);
const LONG_TABLE = memory.data(TABLE_BYTES, 16);
const MIXER: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
const SECOND_MIXER: u64 = ((<u64>0xc2b2ae3d) << 32) | 0x27d4eb4f;

let shortMixer: u64 = 0;
let longMixer: u64 = 0;

export function forgetHistory(): void {
  memory.fill(SHORT_TABLE, 0, TABLE_BYTES);
  memory.fill(LONG_TABLE, 0, TABLE_BYTES);
}

/** The short hash takes up to 8 bytes, and the long one 9 to 16. */
export function setHashedBytes(short: u32, long: u32): void {
  shortMixer = mixerFor(MIXER, short);
  longMixer = mixerFor(SECOND_MIXER, long - 8);
}

/** Zeros at the foot of a multiplier leave the last bytes of a word out of the product. */
function mixerFor(mixer: u64, bytes: u32): u64 {
  const zeros = 64 - bytes * 8;
  return ((mixer >> zeros) | 1) << zeros;
}

export function shortSlot(at: usize): usize {
  return SHORT_TABLE + inline.always(offsetFor(load<u64>(at) * shortMixer));
}

export function longSlot(at: usize): usize {
  return LONG_TABLE + inline.always(offsetFor(load<u64>(at) * MIXER + load<u64>(at, 8) * longMixer));
}

function offsetFor(hash: u64): usize {
  return (<usize>(hash >> (64 - HASH_BITS))) << 1;
}

export function remember(at: usize): void {
  const short = inline.always(shortSlot(at));
  const long = inline.always(longSlot(at));
  store<u16>(short, at);
  store<u16>(long, at);
}

/** Puts `at` in a slot, and gives the distance to the place it held, which is always within the window. */
export function exchange(slot: usize, at: usize): u32 {
  const distance = ((<u32>at - load<u16>(slot) - 1) & (WINDOW - 1)) + 1;
  store<u16>(slot, at);
  return distance;
}
