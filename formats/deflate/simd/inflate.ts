import { adler32 } from "./adler";
import { DYNAMIC_BLOCK, FIXED_BLOCK, STORED_BLOCK } from "./alphabet";
import { nextByte, readBits, seekByte } from "./bit-reader";
import { Fault } from "./fault";
import { readDynamicCodes, useFixedCodes } from "./read-codes";
import { readSymbols, setWritten, written } from "./read-symbols";

const CHECKSUM_BYTES: usize = 4;

/** Unpacks a zlib stream. Bytes after its end are ignored, as zlib ignores them. */
export function inflate(source: usize, sourceSize: usize, target: usize, targetSize: usize): Fault {
  if (sourceSize < 2) return Fault.CutOff;
  if (!isZlibHeader(bswap<u16>(load<u16>(source)))) return Fault.NotZlib;
  const sourceEnd = source + sourceSize;
  const targetEnd = target + targetSize;
  seekByte(source + 2);
  setWritten(target);

  for (let isLast = false; !isLast; ) {
    isLast = readBits(1) === 1;
    const fault = readBlock(sourceEnd, target, targetEnd);
    if (nextByte() + CHECKSUM_BYTES > sourceEnd) return Fault.CutOff;
    if (fault !== Fault.None) return fault;
  }
  if (written !== targetEnd) return Fault.TooShort;
  return bswap<u32>(load<u32>(nextByte())) === adler32(target, targetEnd) ? Fault.None : Fault.Checksum;
}

/** Deflate, a window of at most 32 KiB, no preset dictionary, and the right check bits. */
function isZlibHeader(header: u32): bool {
  return (header & 0x8f20) === 0x0800 && header % 31 === 0;
}

function readBlock(sourceEnd: usize, target: usize, targetEnd: usize): Fault {
  const kind = readBits(2);
  if (kind === STORED_BLOCK) return readStored(sourceEnd, targetEnd);
  if (kind === FIXED_BLOCK) useFixedCodes();
  else if (kind !== DYNAMIC_BLOCK || !readDynamicCodes()) return Fault.Damaged;
  return readSymbols((<u64>sourceEnd) << 3, target, targetEnd);
}

function readStored(sourceEnd: usize, targetEnd: usize): Fault {
  seekByte(nextByte());
  const size = readBits(16);
  if ((size ^ readBits(16)) !== 0xffff) return Fault.Damaged;
  const start = nextByte();
  if (start + size > sourceEnd) return Fault.CutOff;
  if (written + size > targetEnd) return Fault.TooLong;
  memory.copy(written, start, size);
  setWritten(written + size);
  seekByte(start + size);
  return Fault.None;
}
