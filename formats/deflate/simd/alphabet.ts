// The symbols of RFC 1951, and what they stand for.

export const END_OF_BLOCK: u32 = 256;
export const FIRST_LENGTH: u32 = 257;
export const MAIN_SYMBOLS: u32 = 286;
export const DISTANCE_SYMBOLS: u32 = 30;
/** The fixed codes each have two more symbols, which mean nothing. */
export const FIXED_MAIN_SYMBOLS: u32 = 288;
export const FIXED_DISTANCE_SYMBOLS: u32 = 32;
export const FIXED_DISTANCE_WIDTH: u8 = 5;

export const MAX_WIDTH: u32 = 15;
export const MIN_MATCH: u32 = 3;
export const MAX_MATCH: u32 = 258;
export const WINDOW: u32 = 32768;

export const STORED_BLOCK: u32 = 0;
export const FIXED_BLOCK: u32 = 1;
export const DYNAMIC_BLOCK: u32 = 2;

// A dynamic block's header lists the widths of its codes, in a third code.
export const HEADER_SYMBOLS: u32 = 19;
export const REPEAT_WIDTH: u32 = 16;
export const FEW_ZEROS: u32 = 17;
export const MANY_ZEROS: u32 = 18;
export const HEADER_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

export function repeatExtraBits(symbol: u32): u32 {
  return symbol === MANY_ZEROS ? 7 : symbol === FEW_ZEROS ? 3 : symbol === REPEAT_WIDTH ? 2 : 0;
}

export function repeatBase(symbol: u32): u32 {
  return symbol === MANY_ZEROS ? 11 : 3;
}

export function lengthExtraBits(symbol: u32): u32 {
  return symbol < FIRST_LENGTH + 8 || symbol === MAIN_SYMBOLS - 1 ? 0 : ((symbol - FIRST_LENGTH) >> 2) - 1;
}

export function lengthBase(symbol: u32): u32 {
  if (symbol === MAIN_SYMBOLS - 1) return MAX_MATCH;
  const index = symbol - FIRST_LENGTH;
  return MIN_MATCH + (index < 8 ? index : (4 + (index & 3)) << lengthExtraBits(symbol));
}

export function distanceExtraBits(symbol: u32): u32 {
  return max<u32>(symbol >> 1, 1) - 1;
}

export function distanceBase(symbol: u32): u32 {
  return 1 + (symbol < 4 ? symbol : (2 + (symbol & 1)) << distanceExtraBits(symbol));
}

export function distanceSymbol(distance: u32): u32 {
  const extraBits = 30 - clz<u32>((distance - 1) | 2);
  return 2 * extraBits + ((distance - 1) >> extraBits);
}

export function fixedMainWidth(symbol: u32): u32 {
  return symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8;
}

/** Codes are numbered from their first bit, but packed from the lowest bit up. */
export function reverseBits(code: u32, width: u32): u32 {
  let bits = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555);
  bits = ((bits & 0x3333) << 2) | ((bits >> 2) & 0x3333);
  bits = ((bits & 0x0f0f) << 4) | ((bits >> 4) & 0x0f0f);
  return (((bits & 0xff) << 8) | (bits >> 8)) >> (16 - width);
}
