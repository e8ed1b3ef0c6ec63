import type { useReactFlowStoreApi } from "@xyflow/react";
import { boundsOf, centreOf, contains, grow, type Point, type Rect } from "./drawing/geometry.ts";

export const MIN_ZOOM = 0.005;
export const MAX_ZOOM = 3;
/** In pixels of the screen. */
const MARGIN = 28;

type Flow = ReturnType<typeof useReactFlowStoreApi>;

let flow: Flow | undefined;
let pointer: Point | undefined;

export function attachCamera(attached: Flow | undefined): void {
  flow = attached;
}

/** In the window's pixels. */
export function trackPointer(at: Point | undefined): void {
  pointer = at;
}

export const getZoom = (): number => flow?.viewportStore.getState().transform[2] ?? 1;

/** The pane, in the window's pixels. */
export const paneRect = (): Rect => flow?.optionsStore.getState().domNode?.getBoundingClientRect() ?? boundsOf([]);

export function toGraph([x, y]: Point): Point {
  const [left, top, zoom] = flow?.viewportStore.getState().transform ?? [0, 0, 1];
  const pane = paneRect();
  return [(x - pane.x - left) / zoom, (y - pane.y - top) / zoom];
}

/** In the window's pixels: the pointer if it is over the graph, or else the graph's middle. */
export const focusPoint = (): Point => (pointer && contains(paneRect(), pointer) ? pointer : centreOf(paneRect()));

export const viewCentre = (): Point => toGraph(centreOf(paneRect()));

export function lookAt([x, y]: Point, zoom: number = getZoom()): void {
  void flow?.optionsStore.getState().setCenter(x, y, { zoom });
}

export function panBy([x, y]: Point): void {
  void flow?.optionsStore.getState().panBy({ x, y });
}

export function zoomBy(factor: number): void {
  lookAt(viewCentre(), Math.min(Math.max(getZoom() * factor, MIN_ZOOM), MAX_ZOOM));
}

export function zoomToFit({ width, height }: Rect): number {
  const room = grow(paneRect(), -MARGIN);
  return Math.max(Math.min(room.width / width, room.height / height, 1), MIN_ZOOM);
}

export const frameRect = (rect: Rect): void => lookAt(centreOf(rect), zoomToFit(rect));

/** Moves the view no more than it must. */
export function bringIntoView(rect: Rect): void {
  const [zoom, room] = [getZoom(), grow(paneRect(), -MARGIN)];
  if (room.width <= 0 || room.height <= 0) return;
  const [left, top] = toGraph([room.x, room.y]);
  const shift = (start: number, size: number, from: number, span: number): number =>
    Math.max(from - start, Math.min(0, from + span / zoom - start - size)) * zoom;
  if (rect.width * zoom > room.width || rect.height * zoom > room.height) frameRect(rect);
  else panBy([shift(rect.x, rect.width, left, room.width), shift(rect.y, rect.height, top, room.height)]);
}
