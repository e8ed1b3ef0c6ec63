import { type Box, boxes } from "../box.ts";

/** Halves a box until each piece `fits`, so that the work on a piece stays in the processor's cache. */
export function splitIntoBlocks(box: Box, fits: (block: Box) => boolean): Box[] {
  if (boxes.isEmpty(box)) return [];
  if (boxes.area(box) === 1 || fits(box)) return [box];
  return halve(box).flatMap((half) => splitIntoBlocks(half, fits));
}

function halve(box: Box): Box[] {
  const [x, y, r, t] = box;
  const across = boxes.width(box) >= boxes.height(box);
  const middle = Math.floor(across ? (x + r) / 2 : (y + t) / 2);
  return [across ? [x, y, middle, t] : [x, y, r, middle], across ? [middle, y, r, t] : [x, middle, r, t]];
}
