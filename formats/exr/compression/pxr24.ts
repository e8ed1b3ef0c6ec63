import { type Block, forEachRow, type Plane, stackedPlanes } from "../block.ts";
import type { Span, Workspace } from "../workspace.ts";
import type { Compression } from "./compression.ts";
import { inflated } from "./inflate.ts";
import { DEFLATE_RATIO } from "./zip.ts";

/** A float has lost its last byte. */
const STORED_BYTES = { uint: 4, half: 2, float: 3 } as const;

function unpack(block: Block, packed: Span, workspace: Workspace): Plane[] {
  const size = block.patches.reduce(
    (sum, { columns, rows, channel }) => sum + columns * rows * STORED_BYTES[channel.type],
    0,
  );
  let steps = inflated(packed, size, workspace);
  // Each plane is taken by itself, since summing runs past a row's end.
  const planes = block.patches.flatMap((patch) => stackedPlanes([patch], workspace.take(patch.rows * patch.rowBytes)));
  forEachRow(block, ({ wanted, columns, rowBytes, channel }, index, row) => {
    if (wanted) workspace.simd.sumSteps(steps, columns, STORED_BYTES[channel.type], planes[index]!.at + row * rowBytes);
    steps += columns * STORED_BYTES[channel.type];
  });
  return planes;
}

export const pxr24: Compression = { name: "pxr24", rows: 16, bestRatio: (DEFLATE_RATIO * 4) / 3, unpack };
