// A DWA chunk: some 64-bit counts, the rules, then four streams: deflated channels, AC, DC and run-length channels.
import type { Patch } from "../block.ts";

export const COUNTS = [
  "version",
  "deflateSize",
  "deflatePacked",
  "acPacked",
  "dcPacked",
  "runsPacked",
  "runsSize",
  "runsExpanded",
  "acCount",
  "dcCount",
  "acIsDeflated",
] as const;

export type Counts = Readonly<Record<(typeof COUNTS)[number], number>>;

export const COUNTS_BYTES = 8 * COUNTS.length;

/** The 8 × 8 squares that cover a patch. */
export const squaresOf = ({ columns, rows }: Patch): { across: number; down: number } => ({
  across: Math.ceil(columns / 8),
  down: Math.ceil(rows / 8),
});

export const squareCount = (patches: readonly Patch[]): number =>
  patches.map(squaresOf).reduce((sum, { across, down }) => sum + across * down, 0);

export const sizeOf = (patches: readonly Patch[]): number =>
  patches.reduce((sum, { rows, rowBytes }) => sum + rows * rowBytes, 0);
