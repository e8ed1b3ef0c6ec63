import { bitsAt, position, seek } from "./bit-reader";
import {
  DISTANCE_BITS,
  DISTANCE_STEPS,
  DISTANCE_TABLE,
  END,
  ENTRIES,
  findUnlisted,
  MAIN_BITS,
  MAIN_STEPS,
  MAIN_TABLE,
  MATCH,
  ONE_LITERAL,
} from "./decode-table";
import { Fault } from "./fault";

/** For each distance under 16, the lanes that repeat its bytes across a vector. */
const PATTERNS = memory.data(16 * 16, 16);
/** For each, the most bytes of whole repeats that a vector holds. */
const STRIDES = memory.data(16);

/** Where the next byte of output goes. */
export let written: usize = 0;

export function setWritten(address: usize): void {
  written = address;
}

export function preparePatterns(): void {
  for (let distance: u32 = 1; distance < 16; distance++) {
    for (let lane: u32 = 0; lane < 16; lane++) store<u8>(PATTERNS + 16 * distance + lane, lane % distance);
    store<u8>(STRIDES + distance, 16 - (16 % distance));
  }
}

/**
 * Decodes one block with the current tables. The limits are checked once a turn, so both buffers need slack after
 * them. The bits are topped up alongside each look-up, never before it, so that the two loads overlap.
 */
export function readSymbols(lastBit: u64, targetStart: usize, targetEnd: usize): Fault {
  let at = position;
  let out = written;
  let bits = inline.always(bitsAt(at));
  let entry = inline.always(mainEntry(bits));
  let step = inline.always(mainStep(bits));

  while (at <= lastBit && out <= targetEnd) {
    // Three entries and the next index take 44 bits. The top-up starts a step early, and so still gives 46.
    if (entry >= ONE_LITERAL) {
      out = inline.always(putLiterals(out, entry));
      at += step;
      bits >>= step;
      step = inline.always(mainStep(bits));
      entry = inline.always(mainEntry(bits));
      if (entry >= ONE_LITERAL) {
        out = inline.always(putLiterals(out, entry));
        at += step;
        bits >>= step;
        step = inline.always(mainStep(bits));
        entry = inline.always(mainEntry(bits));
        if (entry >= ONE_LITERAL) {
          out = inline.always(putLiterals(out, entry));
          const fresh = inline.always(bitsAt(at)) >> step;
          at += step;
          bits >>= step;
          step = inline.always(mainStep(bits));
          entry = inline.always(mainEntry(bits));
          bits = fresh;
          if (entry >= ONE_LITERAL) continue;
        }
      }
      bits = inline.always(bitsAt(at));
    }

    if ((entry & MATCH) === 0) {
      const found = inline.always(findUnlisted(MAIN_TABLE, <u32>bits));
      entry = <u32>found;
      step = found >> 32;
      if (entry >= ONE_LITERAL) {
        out = inline.always(putLiterals(out, entry));
        at += step;
        bits = inline.always(bitsAt(at));
        step = inline.always(mainStep(bits));
        entry = inline.always(mainEntry(bits));
        continue;
      }
      if ((entry & MATCH) === 0) {
        seek(at + step);
        written = out;
        return out > targetEnd ? Fault.TooLong : entry & END ? Fault.None : Fault.Damaged;
      }
    }
    const length = inline.always(withExtraBits(entry, bits, step));
    at += step;
    bits >>= step;

    const index = <u32>bits & ((1 << DISTANCE_BITS) - 1);
    step = load<u8>(index, DISTANCE_STEPS);
    entry = load<u32>(index << 2, DISTANCE_TABLE + ENTRIES);
    if ((entry & MATCH) === 0) {
      const found = inline.always(findUnlisted(DISTANCE_TABLE, <u32>bits));
      entry = <u32>found;
      step = found >> 32;
      if ((entry & MATCH) === 0) break;
    }
    const distance = inline.always(withExtraBits(entry, bits, step));
    if (distance > <u32>(out - targetStart)) break;
    bits = inline.always(bitsAt(at)) >> step;
    at += step;
    step = inline.always(mainStep(bits));
    entry = inline.always(mainEntry(bits));
    bits = inline.always(bitsAt(at));
    inline.always(copyMatch(out, distance, length));
    out += length;
  }
  seek(at);
  return out > targetEnd ? Fault.TooLong : Fault.Damaged;
}

function mainEntry(bits: u64): u32 {
  return load<u32>((<u32>bits & ((1 << MAIN_BITS) - 1)) << 2, MAIN_TABLE + ENTRIES);
}

function mainStep(bits: u64): u64 {
  return load<u8>(<u32>bits & ((1 << MAIN_BITS) - 1), MAIN_STEPS);
}

function putLiterals(out: usize, entry: u32): usize {
  store<u16>(out, entry >> 8);
  return out + (entry >> 30);
}

export function withExtraBits(entry: u32, bits: u64, step: u64): u32 {
  return ((entry >> 8) & 0xffff) + ((<u32>bits & ((1 << (<u32>step)) - 1)) >> entry);
}

/** Writes whole vectors, so up to 31 bytes too many. */
export function copyMatch(out: usize, distance: u32, length: u32): void {
  const from = out - distance;
  if (distance >= 16) {
    v128.store(out, v128.load(from));
    v128.store(out, v128.load(from, 16), 16);
    for (let done: u32 = 32; done < length; done += 16) v128.store(out + done, v128.load(from + done));
  } else {
    const pattern = i8x16.swizzle(v128.load(from), v128.load(distance << 4, PATTERNS));
    const stride: u32 = load<u8>(distance, STRIDES);
    v128.store(out, pattern);
    v128.store(out + stride, pattern);
    for (let done = stride * 2; done < length; done += stride) v128.store(out + done, pattern);
  }
}
