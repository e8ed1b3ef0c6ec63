import { type Box, boxes } from "bipack/sdk";
import { loops } from "./loops.ts";
import type { Scratch, Sheet } from "./sheets.ts";

/**
 * Matches the tone of `copied` to the canvas around the covered pixels, so that the two meet with no step. The pieces
 * must be all of the mark's, and there may be four planes at most.
 */
export function matchTone(
  copied: Sheet,
  pieces: readonly Box[],
  canvas: Sheet,
  coverage: Sheet,
  scratch: Scratch,
): void {
  const { box, origin, stride, step, count } = copied;
  const [width, height] = [boxes.width(box), boxes.height(box)];
  const grid = scratch.take(4.25 * width * height);
  const list = scratch.take(width * height + 4 * (width + 8) * (height + 8));
  const inGrid = [grid, box[0], box[1], width, list] as const;
  let end = list;
  for (const piece of pieces) {
    const source = [origin, stride, step, count, coverage.origin] as const;
    end = loops().findDifference(
      canvas.origin,
      canvas.stride,
      ...piece,
      canvas.step,
      ...source,
      grid,
      box[0],
      box[1],
      width,
      end,
    );
  }
  loops().spreadDifference(grid, width, height, list, end);
  loops().addDifference(origin, stride, step, count, ...inGrid, end);
}
