/** One zlib stream that is being unpacked. */
@unmanaged
export class Stream {
  /** The address of the next bit to read, counted in bits. */
  position: u64;
  /** Where the header of the block in hand starts. */
  header: u64;
  sourceEnd: usize;
  target: usize;
  targetEnd: usize;
  /** Where the next byte of output goes. */
  written: usize;
  /** Its own tables, for a block of literals. */
  tables: usize;
  isInLastBlock: bool;
  /** It is within a block of literals, which waits to be read beside one of the other stream. */
  isPaused: bool;
}
