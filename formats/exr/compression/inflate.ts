import type { Span, Workspace } from "../workspace.ts";
import { badPixels, type Two } from "./compression.ts";

/** In the order of `Fault` in formats/deflate/simd/fault.ts, from 1. */
const REASONS = [
  "is not a zlib stream",
  "is cut off",
  "is damaged",
  "unpacks to more bytes than expected",
  "unpacks to fewer bytes than expected",
  "is damaged: its checksum is wrong",
];

/** On damage the inflater overruns its buffers, by a block's header or a match at most. */
const OVERRUN = 1024;

function check(fault: number): void {
  if (fault !== 0) throw badPixels(`the compressed data ${REASONS[fault - 1]}`);
}

/** Gives the place of the `size` bytes that a zlib stream holds. */
export function inflated(packed: Span, size: number, workspace: Workspace): number {
  const at = workspace.take(size + OVERRUN);
  check(workspace.simd.inflate(packed.at, packed.size, at, size));
  return at;
}

/** The same for two streams, which is quicker than for each in turn. */
export function bothInflated(packed: Two<Span>, sizes: Two<number>, workspace: Workspace): Two<number> {
  const places = [workspace.take(sizes[0] + OVERRUN), workspace.take(sizes[1] + OVERRUN)] as const;
  const argumentsOf = (index: 0 | 1): number[] => [packed[index].at, packed[index].size, places[index], sizes[index]];
  check(workspace.simd.inflateTwo(...argumentsOf(0), ...argumentsOf(1)));
  return places;
}
