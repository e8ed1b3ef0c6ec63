import type { Box, Format } from "../../../sdk/box.ts";
import { type Matrix, matrices, moveBy } from "../../../sdk/imaging/matrix.ts";
import type { XY } from "../../../sdk/knobs.ts";
import type { Projection } from "../camera.ts";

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

export const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;

export const placeOf = ([x, y]: XY, { width, height }: Format): XY => [x * width, y * height];

/** How far one pixel across, and one up, go on the screen at a place. */
export function axesAt(projection: Projection, [x, y]: XY): readonly [across: XY, up: XY] {
  const here = projection.toScreen([x, y]);
  const wayTo = (place: XY): XY => {
    const there = projection.toScreen(place);
    return [there[0] - here[0], there[1] - here[1]];
  };
  return [wayTo([x + 1, y]), wayTo([x, y + 1])];
}

export const zoomAt = (projection: Projection, place: XY): number => Math.hypot(...axesAt(projection, place)[1]);

const BENT_LINE_STEPS = 24;

/** A line through places of the image, on the screen. A warp bends it. */
export function lineOnScreen(projection: Projection, places: readonly XY[]): XY[] {
  const steps = projection.hasPerspective ? BENT_LINE_STEPS : 1;
  const onTheWay = places.slice(1).flatMap(([x, y], at) => {
    const [fromX, fromY] = places[at]!;
    return Array.from(
      { length: steps },
      (_, step): XY => [fromX + ((x - fromX) * step) / steps, fromY + ((y - fromY) * step) / steps],
    );
  });
  return [...onTheWay, places.at(-1)!].map((place) => projection.toScreen(place));
}

/** Moves by no finer a step than the screen can show, which keeps the numbers short. */
export function moved([x, y]: XY, { from, to, zoom, isConstrained }: Drag): XY {
  const decimals = Math.max(0, Math.ceil(Math.log10(zoom) - 1e-6));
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

/** What a transform does about its centre. */
export interface Shape {
  readonly scale: XY;
  readonly skew: XY;
  readonly rotate: number;
  readonly pixelAspect: number;
}

const matrixOf = ({ scale, skew, rotate, pixelAspect }: Shape): Matrix =>
  matrices.chain(
    matrices.scale(...scale),
    [1, skew[0], 0, 0, 1, 0, 0, 0, 1],
    [1, 0, 0, skew[1], 1, 0, 0, 0, 1],
    matrices.scale(pixelAspect, 1),
    matrices.rotate(rotate),
    matrices.scale(1 / pixelAspect, 1),
  );

/** Moves a transform's pivot with the pointer, and changes its translation so that the picture stays where it is. */
export function recentred(center: XY, translate: XY, shape: Shape, drag: Drag): { center: XY; translate: XY } {
  const matrix = matrixOf(shape);
  const shift = moveBy(matrices.invert(matrix) ?? matrices.identity, moved([0, 0], drag));
  const [across, up] = [rounded(shift[0], 4), rounded(shift[1], 4)];
  const [shownAcross, shownUp] = moveBy(matrix, [across, up]);
  return {
    center: [rounded(center[0] + across, 6), rounded(center[1] + up, 6)],
    translate: [rounded(translate[0] + shownAcross - across, 6), rounded(translate[1] + shownUp - up, 6)],
  };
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
