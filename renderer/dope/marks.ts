// Where a row's keys are drawn, and which of them the pointer is on.
import type { Projection } from "../curves/view.ts";
import type { Line, Row } from "./rows.ts";
import type { Selection } from "./selection.ts";

export const ROW_HEIGHT = 20;
/** A press this many pixels from a key takes it. */
const REACH = 6;
/** Keys that lie closer together than this are drawn as one. */
const MARK_PIXELS = 2;

/** A mark may stand for many keys, of which only some are selected. */
export type Picked = "none" | "some" | "all";

/** The middles of a row's marks that are in view, in pixels from the left, by how much of each is selected. */
export function marksOf(
  { curves }: Row,
  { keys }: Selection,
  { x, perPixel, width }: Projection,
): Record<Picked, number[]> {
  const [UNSELECTED, SELECTED] = [1, 2];
  const slots = new Uint8Array(Math.ceil((width + 2 * REACH) / MARK_PIXELS));
  const lefts = new Float32Array(slots.length);
  for (const { id, stored } of curves) {
    const picked = keys.get(id);
    for (const key of stored) {
      const left = (key[0] - x[0]) / perPixel[0];
      const slot = Math.floor((left + REACH) / MARK_PIXELS);
      if (slot < 0 || slot >= slots.length) continue;
      slots[slot]! |= picked?.has(key) ? SELECTED : UNSELECTED;
      lefts[slot] = left;
    }
  }
  const where = (held: number): number[] => [...lefts.filter((_, slot) => slots[slot] === held)];
  return { none: where(UNSELECTED), some: where(UNSELECTED | SELECTED), all: where(SELECTED) };
}

/** The frame of the row's key that is nearest to a place, if one is within reach. */
export function keyFrameNear({ curves }: Row, left: number, { fromPixels, perPixel }: Projection): number | undefined {
  const [frame] = fromPixels(left, 0);
  let [nearest, least]: [number | undefined, number] = [undefined, REACH * perPixel[0]];
  for (const { stored } of curves) {
    for (const [at] of stored) if (Math.abs(at - frame) < least) [nearest, least] = [at, Math.abs(at - frame)];
  }
  return nearest;
}

/** The lines that show in a scrolled window, each with its distance from the top of the first of all. */
export function linesInView(lines: readonly Line[], scroll: number, height: number): [line: Line, top: number][] {
  const first = Math.max(0, Math.floor(scroll / ROW_HEIGHT));
  return lines
    .slice(first, Math.ceil((scroll + height) / ROW_HEIGHT))
    .map((line, at) => [line, (first + at) * ROW_HEIGHT]);
}
