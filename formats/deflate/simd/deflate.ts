import { adler32 } from "./adler";
import { FIXED_BLOCK, STORED_BLOCK } from "./alphabet";
import { cursor, padToByte, pending, pendingCount, resumeAt, writeBits, writeBytes } from "./bit-writer";
import { chooseMethod, Method } from "./choose-method";
import { findRepeats, startInput } from "./find-repeats";
import { findRuns } from "./find-runs";
import { lengthOf, MATCH_BYTES, MATCHES, MAX_BLOCK, matchesEnd, startOf } from "./matches";
import { clearTally, closeTally, tally } from "./tally";
import { startBlock, startDynamicBlock, useFixedCodes } from "./write-codes";
import { writeSymbols } from "./write-symbols";

/** A 32 KiB window and the fastest level, in the order of writing. */
const ZLIB_HEADER: u32 = 0x0178;
const HEADER_BYTES: usize = 2;
const STORED_HEADER_BYTES: usize = 5;
const MAX_STORED: u32 = 65535;
const SMALLEST_STORED: usize = 16;
/** Below this, a second block's header costs more than it saves. */
const SMALLEST_SPLIT: u32 = 1024;

/** Packs a zlib stream, and gives its size. */
export function deflate(source: usize, size: u32, target: usize, rowBytes: u32): usize {
  resumeAt(target, 0, 0);
  writeBits(ZLIB_HEADER, 16);
  startInput(source, rowBytes);
  // An EXR chunk has its samples' low bytes in one half and their high bytes in the other, which are nothing alike.
  const middle = source + (size < SMALLEST_SPLIT ? 0 : (size + 1) >> 1);
  writeBlocks(source, source, middle);
  writeBlocks(source, middle, source + size);
  // Readers count on zlib's bound, which noise in many small blocks can pass.
  if (cursor - target > HEADER_BYTES + size + STORED_HEADER_BYTES * ((size + MAX_STORED - 1) / MAX_STORED)) {
    resumeAt(target + HEADER_BYTES, 0, 0);
    writeStored(source, source + size);
  }

  // The last block is an empty one with the fixed codes, whose end is seven zeros.
  writeBits(1 | (FIXED_BLOCK << 1), 3 + 7);
  padToByte();
  writeBits(bswap<u32>(adler32(source, source + size)), 32);
  return cursor - target;
}

function writeBlocks(source: usize, start: usize, end: usize): void {
  for (let left = (<u32>(end - start) + MAX_BLOCK - 1) / MAX_BLOCK; left > 0; left--) {
    const stop = start + (end - start) / left;
    // The first byte of all has nothing before it to match.
    writeBlock(start, max<usize>(start, source + 1), stop);
    start = stop;
  }
}

function writeBlock(start: usize, searchStart: usize, end: usize): void {
  const method = chooseMethod(searchStart, end);
  if (method === Method.Repeats) findRepeats(searchStart, end);
  else findRuns(searchStart, end);
  if (method === Method.Store) writeStoredWithRuns(start);
  else writeCoded(start, end);
}

function writeCoded(start: usize, end: usize): void {
  const address = cursor;
  const bits = pending;
  const count = pendingCount;
  clearTally();
  tally(start);
  closeTally();
  startDynamicBlock();
  writeSymbols(start, end, MATCHES, matchesEnd);
  if (cursor - address <= end - start) return;
  resumeAt(address, bits, count);
  writeStored(start, end);
}

function writeStoredWithRuns(start: usize): void {
  useFixedCodes();
  for (let match = MATCHES; ; ) {
    writeStored(start, startOf(match));
    if (match === matchesEnd) return;
    const first = match;
    start = startOf(first);
    // Runs with only a few bytes between them share a block.
    let stop = start;
    for (; match < matchesEnd && startOf(match) - stop < SMALLEST_STORED; match += MATCH_BYTES)
      stop = startOf(match) + lengthOf(match);
    startBlock(FIXED_BLOCK);
    writeSymbols(start, stop, first, match);
    start = stop;
  }
}

function writeStored(start: usize, end: usize): void {
  for (let at = start; at < end; at += MAX_STORED) {
    const size = min<u32>(<u32>(end - at), MAX_STORED);
    startBlock(STORED_BLOCK);
    padToByte();
    writeBits(size | (~size << 16), 32);
    writeBytes(at, size);
  }
}
