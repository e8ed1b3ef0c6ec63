import { boxes, type InputTile, type Log } from "bipack/sdk";
import type { EncodeRequest } from "../codec.ts";
import { type Block, blockOf, type Patch, type Plane, rawPlanes } from "./block.ts";
import type { Compression } from "./compression/compression.ts";
import { BRIGHTEST, isLossyInDwa } from "./compression/dwa-pack.ts";
import { dwaa } from "./compression/index.ts";
import { toBox, toWindow } from "./layout.ts";
import { Workspace } from "./workspace.ts";
import { planWrite, type WritePlan } from "./write-plan.ts";

/** Each chunk starts with its part's number if there are several, and then its first line and its size. */
export const leaderBytesOf = ({ parts }: WritePlan): number => (parts.length > 1 ? 12 : 8);

/** Turns a patch's floats into its samples, and warns of values that they cannot hold. It may spoil the floats. */
function store(patch: Patch, floats: number, { at, stride }: Plane, compression: Compression, log?: Log): void {
  const { simd } = Workspace.shared;
  const { channel, columns, rows, rowBytes } = patch;
  const warn = (fault: string): void => log?.warn(`channel ${channel.name} has ${fault}. Set "datatype" to float`);
  if (channel.type === "half") {
    const fits = simd.floatsToHalves(floats, columns, rows, at, stride, true);
    if (compression !== dwaa || !isLossyInDwa(channel)) {
      if (!fits) warn("values too large for half, which are written as ±65504");
    } else if (!simd.allWithin(floats, columns * rows, BRIGHTEST)) {
      warn(`values that dwaa cannot hold in half: it stops at about ±${BRIGHTEST}, and writes NaN as 0`);
    }
    return;
  }
  if (channel.type === "uint" && !simd.floatsToUints(floats, columns * rows)) {
    warn("values that are negative, not whole or too large for its integers, which are written as the nearest");
  }
  simd.copyRows(floats, rowBytes, at + (rows - 1) * stride, -stride, rowBytes, rows);
}

/** Gives the place of the block's pixels, as an uncompressed chunk. */
function gather(block: Block, tile: InputTile, { corner, compression }: WritePlan, log?: Log): number {
  const workspace = Workspace.shared;
  const box = toBox(block.window, corner);
  const raw = workspace.take(block.size);
  const floats = workspace.take(4 * boxes.area(box));
  // The loops judge a few floats past the end too.
  workspace.floats(floats + 4 * boxes.area(box), 8).fill(0);
  const values = workspace.floats(floats, boxes.area(box));
  rawPlanes(block, raw, workspace).forEach((plane, index) => {
    const patch = block.patches[index]!;
    tile.read(patch.channel.name, values, box);
    store(patch, floats, plane, compression, log);
  });
  return raw;
}

/** A strip's chunks, as they lie in the file: those of each part in turn. */
export function encodeStrip(request: EncodeRequest, tile: InputTile, log?: Log): Uint8Array {
  const plan = planWrite(request);
  const { corner, parts, compression } = plan;
  const workspace = Workspace.shared;
  const window = toWindow(tile.box, corner);
  const [left, top, right, bottom] = window;
  const leaderBytes = leaderBytesOf(plan);
  const room = parts.reduce((sum, { channels }) => sum + blockOf(window, channels).size + leaderBytes * tile.height, 0);
  return workspace.scoped(() => {
    const start = workspace.take(room);
    let end = start;
    for (const [part, { channels }] of parts.entries()) {
      for (let y = top; y < bottom; y += compression.rows) {
        const block = blockOf([left, y, right, Math.min(y + compression.rows, bottom)], channels);
        workspace.scoped(() => {
          const raw = gather(block, tile, plan, log);
          const packed = compression.pack!(block, raw, workspace, request.quality);
          const stored = packed.length < block.size ? packed : workspace.bytes(raw, block.size);
          const leader = workspace.view(end, leaderBytes);
          if (parts.length > 1) leader.setInt32(0, part, true);
          leader.setInt32(leaderBytes - 8, y, true);
          leader.setInt32(leaderBytes - 4, stored.length, true);
          workspace.bytes(end + leaderBytes, stored.length).set(stored);
          end += leaderBytes + stored.length;
        });
      }
    }
    // Unlike `slice`, the constructor does not zero the memory first.
    return new Uint8Array(workspace.bytes(start, end - start));
  });
}
