import { type Block, type Plane, rawPlanes } from "../block.ts";
import type { Span, Workspace } from "../workspace.ts";
import { badPixels, type Compression } from "./compression.ts";

const RUN_RATIO = 64;

/** Gives the place of the `size` bytes that some runs hold. */
export function expanded(runs: Span, size: number, workspace: Workspace): number {
  const at = workspace.take(size);
  if (!workspace.simd.expandRuns(runs.at, runs.size, at, size)) throw badPixels();
  return at;
}

export function toRuns(bytes: Span, workspace: Workspace): Span {
  const at = workspace.take(bytes.size + Math.ceil(bytes.size / 64) + 2);
  return { at, size: workspace.simd.packRuns(bytes.at, bytes.size, at) };
}

export const rle: Compression = {
  name: "rle",
  rows: 1,
  bestRatio: RUN_RATIO,

  unpack(block: Block, packed: Span, workspace: Workspace): Plane[] {
    const raw = workspace.take(block.size);
    workspace.simd.undoPrediction(expanded(packed, block.size, workspace), block.size, raw);
    return rawPlanes(block, raw, workspace);
  },

  pack({ size }: Block, raw: number, workspace: Workspace): Uint8Array {
    const steps = workspace.take(size);
    workspace.simd.predict(raw, size, steps);
    const runs = toRuns({ at: steps, size }, workspace);
    return workspace.bytes(runs.at, runs.size);
  },
};
