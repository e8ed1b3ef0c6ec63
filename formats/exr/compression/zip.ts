import { boxes } from "bipack/sdk";
import { deflate, InflateError, inflate } from "../../deflate/index.ts";
import { type Block, type Plane, rawPlanes } from "../block.ts";
import type { Span, Workspace } from "../workspace.ts";
import { badPixels, type Compression } from "./compression.ts";

export const DEFLATE_RATIO = 1032;

/** Gives the place of the `size` bytes that a zlib stream holds. */
export function inflated(packed: Span, size: number, workspace: Workspace): number {
  const at = workspace.take(size);
  try {
    inflate(workspace.bytes(packed.at, packed.size), workspace.bytes(at, size));
  } catch (error) {
    throw error instanceof InflateError ? badPixels(error.message) : error;
  }
  return at;
}

export function unzip(packed: Span, size: number, workspace: Workspace): number {
  const steps = inflated(packed, size, workspace);
  const raw = workspace.take(size);
  workspace.simd.undoPrediction(steps, size, raw);
  return raw;
}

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
  pack: (block: Block, raw: number, workspace: Workspace): Uint8Array =>
    zipUp({ at: raw, size: block.size }, boxes.height(block.window), workspace),
};

export const zips: Compression = { ...zip, name: "zips", rows: 1 };
