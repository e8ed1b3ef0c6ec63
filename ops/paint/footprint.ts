import { type Box, boxes } from "bipack/sdk";
import { CELL, type Mark } from "./mark.ts";

/**
 * The pixels within `bounds` that lie no further than `across` and `up` from a path, as a span in each row of cells.
 * A long diagonal stroke thus costs what it covers, and not its whole box.
 */
export function footprintOf(
  path: Float32Array,
  across: number,
  up: number,
  bounds: Box,
): Pick<Mark, "box" | "spans" | "area"> {
  let [lowest, highest] = [Infinity, -Infinity];
  for (let at = 1; at < path.length; at += 4) {
    lowest = Math.min(lowest, path[at]!);
    highest = Math.max(highest, path[at]!);
  }
  const bottom = Math.max(bounds[1], Math.floor(lowest - up));
  const top = Math.min(bounds[3], Math.ceil(highest + up));
  const firstRow = Math.floor(bottom / CELL);
  const rows = top > bottom ? Math.ceil(top / CELL) - firstRow : 0;
  const spans = new Int32Array(2 * rows);
  for (let row = 0; row < rows; row++) {
    spans[2 * row] = bounds[2];
    spans[2 * row + 1] = bounds[0];
  }

  for (let at = 0; at < Math.max(1, path.length - 4); at += 4) {
    const x = path[at]!;
    const y = path[at + 1]!;
    const dx = (path[at + 4] ?? x) - x;
    const dy = (path[at + 5] ?? y) - y;
    const last = Math.min(rows - 1, Math.floor((Math.max(y, y + dy) + up) / CELL) - firstRow);
    for (let row = Math.max(0, Math.floor((Math.min(y, y + dy) - up) / CELL) - firstRow); row <= last; row++) {
      const edge = (firstRow + row) * CELL - y;
      const enters = dy === 0 ? 0 : dx * Math.min(1, Math.max(0, (edge - up) / dy));
      const leaves = dy === 0 ? dx : dx * Math.min(1, Math.max(0, (edge + CELL + up) / dy));
      const left = Math.max(bounds[0], Math.floor(x + Math.min(enters, leaves) - across));
      const right = Math.min(bounds[2], Math.ceil(x + Math.max(enters, leaves) + across));
      if (left >= right) continue;
      spans[2 * row] = Math.min(spans[2 * row]!, left);
      spans[2 * row + 1] = Math.max(spans[2 * row + 1]!, right);
    }
  }

  let [left, right, area] = [bounds[2], bounds[0], 0];
  for (let row = 0; row < rows; row++) {
    left = Math.min(left, spans[2 * row]!);
    right = Math.max(right, spans[2 * row + 1]!);
    area += Math.max(0, spans[2 * row + 1]! - spans[2 * row]!) * Math.min(CELL, top - bottom);
  }
  return { box: area > 0 ? [left, bottom, right, top] : boxes.empty, spans, area };
}
