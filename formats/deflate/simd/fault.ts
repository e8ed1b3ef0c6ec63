/** Why a stream was refused. `REASONS` in formats/exr/compression/inflate.ts words them, in this order. */
export enum Fault {
  None,
  NotZlib,
  CutOff,
  Damaged,
  TooLong,
  TooShort,
  Checksum,
}
