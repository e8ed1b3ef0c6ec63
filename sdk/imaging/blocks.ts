import { type Box, boxes } from "../box.ts";

/**
 * Halves a box until each piece `fits`, so that the work on a piece stays in the processor's cache. Its rows stay whole
 * until it is `wideness` times as wide as it is high.
 */
export function splitIntoBlocks(box: Box, fits: (block: Box) => boolean, wideness: number = 1): Box[] {
  if (boxes.isEmpty(box)) return [];
  if (boxes.area(box) === 1 || fits(box)) return [box];
  return halve(box, wideness).flatMap((half) => splitIntoBlocks(half, fits, wideness));
}

function halve(box: Box, wideness: number): Box[] {
  const [x, y, r, t] = box;
  const across = boxes.width(box) >= wideness * boxes.height(box) || boxes.height(box) === 1;
  const middle = Math.floor(across ? (x + r) / 2 : (y + t) / 2);
  return [across ? [x, y, middle, t] : [x, y, r, middle], across ? [middle, y, r, t] : [x, middle, r, t]];
}
