import { boxes } from "bipack/sdk";
import { deflate } from "../../deflate/index.ts";
import { type Block, type Plane, rawPlanes } from "../block.ts";
import type { Span, Workspace } from "../workspace.ts";
import type { Compression } from "./compression.ts";
import { bothInflated, inflated } from "./inflate.ts";

export const DEFLATE_RATIO = 1032;

function unpredicted(steps: number, size: number, workspace: Workspace): number {
  const raw = workspace.take(size);
  workspace.simd.undoPrediction(steps, size, raw);
  return raw;
}

export const unzip = (packed: Span, size: number, workspace: Workspace): number =>
  unpredicted(inflated(packed, size, workspace), size, workspace);

export function zipUp(raw: Span, rows: number, workspace: Workspace): Uint8Array {
  const steps = workspace.take(raw.size);
  workspace.simd.predict(raw.at, raw.size, steps);
  return deflate(workspace.bytes(steps, raw.size), { rowBytes: raw.size / 2 / rows });
}

export const zip: Compression = {
  name: "zip",
  rows: 16,
  bestRatio: DEFLATE_RATIO,
  unpack: (block: Block, packed: Span, workspace: Workspace): Plane[] =>
    rawPlanes(block, unzip(packed, block.size, workspace), workspace),
  unpackTwo(blocks, packed, workspace) {
    const steps = bothInflated(packed, [blocks[0].size, blocks[1].size], workspace);
    const finish = (index: 0 | 1): Plane[] =>
      rawPlanes(blocks[index], unpredicted(steps[index], blocks[index].size, workspace), workspace);
    return [() => finish(0), () => finish(1)];
  },
  pack: (block: Block, raw: number, workspace: Workspace): Uint8Array =>
    zipUp({ at: raw, size: block.size }, boxes.height(block.window), workspace),
};

export const zips: Compression = { ...zip, name: "zips", rows: 1 };
