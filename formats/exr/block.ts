import { type Box, boxes } from "bipack/sdk";
import { bytesOf, type Channel, type PixelType } from "./layout.ts";
import type { Workspace } from "./workspace.ts";

/** One channel's share of a chunk. */
export interface Patch {
  readonly channel: Channel;
  /** The samples that it holds. Without subsampling, this is the block's window. */
  readonly samples: Box;
  readonly columns: number;
  readonly rows: number;
  readonly rowBytes: number;
  readonly wanted: boolean;
}

/** The shape of one chunk's pixels. */
export interface Block {
  readonly window: Box;
  readonly patches: readonly Patch[];
  /** Its bytes, uncompressed. */
  readonly size: number;
}

/** Where a patch's rows lie in the workspace, top row first. */
export interface Plane {
  readonly at: number;
  readonly stride: number;
  /** Set where it is not the channel's: DWA keeps only a half of a lossy float. */
  readonly type?: PixelType;
}

export function samplesIn(window: Box, { xSampling, ySampling }: Channel): Box {
  if (xSampling * ySampling === 1) return window;
  const [x, y, r, b] = window;
  return [Math.ceil(x / xSampling), Math.ceil(y / ySampling), Math.ceil(r / xSampling), Math.ceil(b / ySampling)];
}

export function blockOf(window: Box, channels: readonly Channel[], wanted?: ReadonlySet<number>): Block {
  let size = 0;
  const patches = channels.map((channel, index): Patch => {
    const samples = samplesIn(window, channel);
    const columns = boxes.width(samples);
    const rows = boxes.height(samples);
    const rowBytes = columns * bytesOf(channel.type);
    size += rows * rowBytes;
    return { channel, samples, columns, rows, rowBytes, wanted: wanted?.has(index) ?? true };
  });
  return { window, patches, size };
}

/** Planes that follow one another from `at`, each one whole. */
export function stackedPlanes(patches: readonly Patch[], at: number): Plane[] {
  let next = at;
  return patches.map(({ rows, rowBytes }) => {
    const plane = { at: next, stride: rowBytes };
    next += rows * rowBytes;
    return plane;
  });
}

/** Visits the rows in the order of an uncompressed chunk: line by line, and each channel in turn within a line. */
export function forEachRow(
  { window, patches }: Block,
  visit: (patch: Patch, index: number, row: number) => void,
): void {
  for (let y = window[1]; y < window[3]; y++) {
    for (const [index, patch] of patches.entries()) {
      const { ySampling } = patch.channel;
      if (y % ySampling === 0) visit(patch, index, y / ySampling - patch.samples[1]);
    }
  }
}

/** The planes of an uncompressed chunk at `at`. If some lines lack a channel, rows are moved to even them out. */
export function rawPlanes(block: Block, at: number, workspace: Workspace): Plane[] {
  let next = at;
  if (block.patches.every((patch) => patch.channel.ySampling === 1)) {
    const stride = block.size / boxes.height(block.window);
    return block.patches.map(({ rowBytes }) => {
      next += rowBytes;
      return { at: next - rowBytes, stride };
    });
  }
  const planes = stackedPlanes(block.patches, workspace.take(block.size));
  forEachRow(block, ({ rowBytes }, index, row) => {
    workspace.simd.copyRows(next, 0, planes[index]!.at + row * rowBytes, 0, rowBytes, 1);
    next += rowBytes;
  });
  return planes;
}
