// A module that exports these functions must import this file before any other.
import "./low-memory";
import { adler32 } from "./adler";
import { DYNAMIC_BLOCK, FIXED_BLOCK, STORED_BLOCK } from "./alphabet";
import { nextByte, position, readBits, seek, seekByte } from "./bit-reader";
import { Fault } from "./fault";
import { buildLiteralTables, FIRST_TABLES, isMostlyLiterals, readLiteralPairs, SECOND_TABLES } from "./literal-pairs";
import { buildTables, prepareMeanings, readDynamicWidths, useFixedCodes } from "./read-codes";
import { preparePatterns, readSymbols, setWritten, written } from "./read-symbols";
import { Stream } from "./stream";

const CHECKSUM_BYTES: usize = 4;

const FIRST = changetype<Stream>(memory.data(offsetof<Stream>(), 8));
const SECOND = changetype<Stream>(memory.data(offsetof<Stream>(), 8));

prepareMeanings();
preparePatterns();
FIRST.tables = FIRST_TABLES;
SECOND.tables = SECOND_TABLES;

/**
 * Unpacks a zlib stream, which must fill the target exactly. Bytes after its end are ignored, as zlib ignores them.
 * Damage may make it run up to 1 KiB past the end of either buffer.
 */
export function inflate(source: usize, sourceSize: usize, target: usize, targetSize: usize): Fault {
  return open(FIRST, source, sourceSize, target, targetSize) || readBlocks(FIRST, false);
}

/** The same for two streams, and quicker on grain. If either is at fault, both are left unfinished. */
export function inflateTwo(
  firstSource: usize,
  firstSourceSize: usize,
  firstTarget: usize,
  firstTargetSize: usize,
  secondSource: usize,
  secondSourceSize: usize,
  secondTarget: usize,
  secondTargetSize: usize,
): Fault {
  let fault =
    open(FIRST, firstSource, firstSourceSize, firstTarget, firstTargetSize) ||
    open(SECOND, secondSource, secondSourceSize, secondTarget, secondTargetSize);
  while (fault === Fault.None) {
    if (!FIRST.isPaused) fault = readBlocks(FIRST, true);
    if (!FIRST.isPaused) return fault || finishAlone(SECOND);
    if (!SECOND.isPaused) fault = fault || readBlocks(SECOND, true);
    if (!SECOND.isPaused) return fault || finishAlone(FIRST);
    fault = fault || readLiteralPairs(FIRST, SECOND);
  }
  return fault;
}

function open(stream: Stream, source: usize, sourceSize: usize, target: usize, targetSize: usize): Fault {
  if (sourceSize < 2) return Fault.CutOff;
  if (!isZlibHeader(bswap<u16>(load<u16>(source)))) return Fault.NotZlib;
  stream.position = (<u64>(source + 2)) << 3;
  stream.sourceEnd = source + sourceSize;
  stream.target = target;
  stream.targetEnd = target + targetSize;
  stream.written = target;
  stream.isInLastBlock = false;
  stream.isPaused = false;
  return Fault.None;
}

/** Deflate, a window of at most 32 KiB, no preset dictionary, and the right check bits. */
function isZlibHeader(header: u32): bool {
  return (header & 0x8f20) === 0x0800 && header % 31 === 0;
}

/** Reads to the end of the stream or, if it may pause, to the start of a block of literals. */
function readBlocks(stream: Stream, mayPause: bool): Fault {
  seek(stream.position);
  setWritten(stream.written);
  while (!stream.isInLastBlock && !stream.isPaused) {
    stream.isInLastBlock = readBits(1) === 1;
    const fault = readBlock(stream, mayPause);
    if (nextByte() + CHECKSUM_BYTES > stream.sourceEnd) return Fault.CutOff;
    if (fault !== Fault.None) return fault;
  }
  stream.position = position;
  stream.written = written;
  if (stream.isPaused) return Fault.None;
  if (nextByte() + CHECKSUM_BYTES > stream.sourceEnd) return Fault.CutOff;
  if (written !== stream.targetEnd) return Fault.TooShort;
  return bswap<u32>(load<u32>(nextByte())) === adler32(stream.target, written) ? Fault.None : Fault.Checksum;
}

function readBlock(stream: Stream, mayPause: bool): Fault {
  const kind = readBits(2);
  if (kind === STORED_BLOCK) return readStored(stream.sourceEnd, stream.targetEnd);
  if (kind === FIXED_BLOCK) {
    useFixedCodes();
    return readCoded(stream);
  }
  stream.header = position;
  if (kind !== DYNAMIC_BLOCK || !readDynamicWidths()) return Fault.Damaged;
  stream.isPaused = mayPause && isMostlyLiterals();
  if (stream.isPaused) return buildLiteralTables(stream.tables) ? Fault.None : Fault.Damaged;
  return buildTables() ? readCoded(stream) : Fault.Damaged;
}

function readCoded(stream: Stream): Fault {
  return readSymbols((<u64>stream.sourceEnd) << 3, stream.target, stream.targetEnd);
}

/** The other stream has ended, so a paused block goes on with the usual tables. */
function finishAlone(stream: Stream): Fault {
  if (stream.isPaused) {
    seek(stream.header);
    readDynamicWidths();
    buildTables();
    seek(stream.position);
    setWritten(stream.written);
    const fault = readCoded(stream);
    if (fault !== Fault.None) return fault;
    stream.position = position;
    stream.written = written;
    stream.isPaused = false;
  }
  return readBlocks(stream, false);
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
