import { boxes, type InputTile } from "bipack/sdk";
import type { EncodeRequest } from "../codec.ts";
import { type Block, blockOf, rawPlanes } from "./block.ts";
import { type Corner, toBox, toWindow } from "./layout.ts";
import { Workspace } from "./workspace.ts";
import { planWrite } from "./write-plan.ts";

/** Each chunk starts with its first line and its size. */
export const LEADER_BYTES = 8;

/** Gives the place of the block's pixels, as an uncompressed chunk. */
function gather(block: Block, tile: InputTile, corner: Corner, workspace: Workspace): number {
  const box = toBox(block.window, corner);
  const raw = workspace.take(block.size);
  const floats = workspace.take(4 * boxes.area(box));
  for (const [index, { at, stride }] of rawPlanes(block, raw, workspace).entries()) {
    const { channel, columns, rows, rowBytes } = block.patches[index]!;
    tile.read(channel.name, workspace.floats(floats, columns * rows), box);
    if (channel.type === "half") workspace.simd.floatsToHalves(floats, columns, rows, at, stride);
    else workspace.simd.copyRows(floats, rowBytes, at + (rows - 1) * stride, -stride, rowBytes, rows);
  }
  return raw;
}

/** A strip's chunks, as they lie in the file. */
export function encodeStrip(request: EncodeRequest, tile: InputTile): Uint8Array {
  const { corner, channels, compression } = planWrite(request);
  const workspace = Workspace.shared;
  const window = toWindow(tile.box, corner);
  const [left, top, right, bottom] = window;
  return workspace.scoped(() => {
    const start = workspace.take(blockOf(window, channels).size + LEADER_BYTES * tile.height);
    let end = start;
    for (let y = top; y < bottom; y += compression.rows) {
      const block = blockOf([left, y, right, Math.min(y + compression.rows, bottom)], channels);
      workspace.scoped(() => {
        const raw = gather(block, tile, corner, workspace);
        const packed = compression.pack!(block, raw, workspace, request.quality);
        const stored = packed.length < block.size ? packed : workspace.bytes(raw, block.size);
        const leader = workspace.view(end, LEADER_BYTES);
        leader.setInt32(0, y, true);
        leader.setInt32(4, stored.length, true);
        workspace.bytes(end + LEADER_BYTES, stored.length).set(stored);
        end += LEADER_BYTES + stored.length;
      });
    }
    return workspace.bytes(start, end - start).slice();
  });
}
