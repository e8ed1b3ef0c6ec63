import { MAX_MATCH, MIN_MATCH, WINDOW } from "./alphabet";
import { exchange, forgetHistory, longSlot, remember, setHashedBytes, shortSlot } from "./history";
import { addMatch, clearMatches, closeMatches, differences, endOfMatch, repeatsBefore } from "./matches";

/** Costs are in sixteenths of a bit. */
const BIT: i32 = 16;
/** A match costs this, and a bit for each binary digit of its distance. */
const MATCH_COST = 5 * BIT;
const ROW_MATCH_COST = 17 * BIT;
/** How much information each hash takes in. */
const SHORT_HASH_BITS: f32 = 20;
const LONG_HASH_BITS: f32 = 56;
/** Only the start of a match enters the history. */
const REMEMBERED: usize = 16;
/** The search's stride grows by one for each 64 bytes without a match, so it hurries through noise. */
const HURRY_SHIFT: usize = 6;
/** Distances up to this have no extra bits. */
const NEAR: u32 = 4;
/** Odd, so that it meets every byte of a sample in turn. */
const SKIM_STRIDE: usize = 11;

let inputStart: usize = 0;
let rowDistance: u32 = 1;
let literalCost: i32 = 0;

export function startInput(start: usize, rowBytes: u32): void {
  inputStart = start;
  rowDistance = rowBytes > 0 && rowBytes <= WINDOW ? rowBytes : 1;
  forgetHistory();
}

/** The cheaper literals are, the longer a match must be to pay, and so the more bytes are hashed. */
export function setLiteralBits(bits: f32): void {
  // The literals that matches leave over are the rarer ones, and cost a little more.
  literalCost = <i32>((bits + 0.5) * <f32>BIT);
  const short = min<u32>(max<u32>(<u32>(SHORT_HASH_BITS / bits), MIN_MATCH), 8);
  setHashedBytes(short, min<u32>(max<u32>(<u32>(LONG_HASH_BITS / bits), 9), 16));
}

/** Remembers enough of some bytes that later ones can find long matches in them. */
export function skim(start: usize, end: usize): void {
  for (let at = start; at < end; at += SKIM_STRIDE) inline.always(remember(at));
}

/** The thorough search: greedy LZ77, which tries two hashed places and the row above. */
export function findRepeats(start: usize, end: usize): void {
  clearMatches();
  let literals = start;
  for (let at = start; at + MIN_MATCH <= end; ) {
    const best = inline.always(bestRating(at));
    if (best < 0) {
      at += 1 + ((at - literals) >> HURRY_SHIFT);
      continue;
    }
    const distance = WINDOW - (best & (WINDOW - 1));
    const first = max<usize>(
      at - inline.always(repeatsBefore(at, distance)),
      max<usize>(literals, inputStart + distance),
    );
    // A far match stops at the format's limit, since a nearer one may then take over.
    const stop = inline.always(endOfMatch(at, distance, distance > NEAR ? min<usize>(first + MAX_MATCH, end) : end));
    if (stop - first < MIN_MATCH) {
      at++;
      continue;
    }
    inline.always(addMatch(first, <u32>(stop - first), distance));
    for (const last = min<usize>(at + REMEMBERED, stop - 2); ++at < last; ) inline.always(remember(at));
    inline.always(remember(stop - 2));
    inline.always(remember(stop - 1));
    literals = stop;
    at = stop;
  }
  closeMatches(end);
}

function bestRating(at: usize): i32 {
  const reach = <u32>(at - inputStart);
  const short = min(inline.always(exchange(inline.always(shortSlot(at)), at)), reach);
  const long = min(inline.always(exchange(inline.always(longSlot(at)), at)), reach);
  const hashed = max(inline.always(rate(at, short, costOf(short))), inline.always(rate(at, long, costOf(long))));
  return max(hashed, inline.always(rate(at, min(rowDistance, reach), ROW_MATCH_COST)));
}

function costOf(distance: u32): i32 {
  return MATCH_COST + (32 - <i32>clz(distance)) * BIT;
}

/** What a match's first 32 bytes would save, with its nearness in the low 15 bits. Negative if it would not pay. */
function rate(at: usize, distance: u32, cost: i32): i32 {
  const length = ctz(inline.always(differences(at, distance)) | (inline.always(differences(at + 16, distance)) << 16));
  return ((<i32>length * literalCost - cost) << 15) | (WINDOW - distance);
}
