import type { Box, Format } from "../../../sdk/box.ts";
import type { XY } from "../../../sdk/knobs.ts";

/** Places are in the image's pixels. */
export interface Drag {
  readonly from: XY;
  readonly to: XY;
  /** The screen's pixels to one of the image's. */
  readonly zoom: number;
  /** Shift is held. */
  readonly isConstrained: boolean;
  /** Ctrl was held at the press. */
  readonly isAlternate: boolean;
}

const SNAP_DEGREES = 15;

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;

export const placeOf = ([x, y]: XY, { width, height }: Format): XY => [x * width, y * height];

/** Moves by no finer a step than the screen can show, which keeps the numbers short. */
export function moved([x, y]: XY, { from, to, zoom, isConstrained }: Drag): XY {
  const decimals = Math.max(0, Math.ceil(Math.log10(zoom)));
  const [across, up] = [rounded(to[0] - from[0], decimals), rounded(to[1] - from[1], decimals)];
  const isLevel = Math.abs(across) >= Math.abs(up);
  return [isConstrained && !isLevel ? x : rounded(x + across, 6), isConstrained && isLevel ? y : rounded(y + up, 6)];
}

/** `edges` are the indexes of those that follow the pointer. Edges that cross swap, so the box is never inside out. */
export function resized(box: Box, edges: readonly number[], drag: Drag): Box {
  const after = [...moved([box[0], box[1]], drag), ...moved([box[2], box[3]], drag)];
  const [x, y, r, t] = box.map((edge, at) => (edges.includes(at) ? after[at]! : edge)) as unknown as Box;
  return [Math.min(x, r), Math.min(y, t), Math.max(x, r), Math.max(y, t)];
}

/** A transform's origin in the image, with what it takes to measure angles as they look. */
export interface Pivot {
  readonly at: XY;
  readonly pixelAspect: number;
}

const armTo = ([x, y]: XY, { at, pixelAspect }: Pivot): XY => [(x - at[0]) * pixelAspect, y - at[1]];

function degreesTo(place: XY, pivot: Pivot): number {
  const [x, y] = armTo(place, pivot);
  return (Math.atan2(y, x) * 180) / Math.PI;
}

/** Of the angles that look alike it gives the nearest to `last`, so that a drag can wind up several turns. */
export function turned(start: number, last: number, pivot: Pivot, drag: Drag): number {
  const angle = start + degreesTo(drag.to, pivot) - degreesTo(drag.from, pivot);
  const wound = angle + 360 * Math.round((last - angle) / 360);
  return drag.isConstrained ? Math.round(wound / SNAP_DEGREES) * SNAP_DEGREES + 0 : rounded(wound, 2);
}

/** Scales by how far the pointer has gone along its own line through the pivot. Past the pivot, it mirrors. */
export function scaled(start: number, pivot: Pivot, drag: Drag): number {
  const [from, to] = [armTo(drag.from, pivot), armTo(drag.to, pivot)];
  const ratio = (from[0] * to[0] + from[1] * to[1]) / (from[0] ** 2 + from[1] ** 2 || 1);
  return rounded(start === 0 ? ratio - 1 : start * ratio, 4);
}
