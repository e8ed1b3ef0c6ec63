// Arrays of 32-bit words, at plain addresses.

export function word(array: usize, index: u32): u32 {
  return load<u32>(array + (index << 2));
}

export function setWord(array: usize, index: u32, value: u32): void {
  store<u32>(array + (index << 2), value);
}

/** Gives the value from before the addition. */
export function addToWord(array: usize, index: u32, amount: u32): u32 {
  const address = array + (index << 2);
  const value = load<u32>(address);
  store<u32>(address, value + amount);
  return value;
}

export function sumLanes(lanes: v128): u32 {
  const pairs = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}
