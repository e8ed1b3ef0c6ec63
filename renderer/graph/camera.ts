import type { useReactFlowStoreApi } from "@xyflow/react";
import { centreOf, contains, grow, type Point, type Rect } from "./drawing/geometry.ts";

export const MIN_ZOOM = 0.005;
export const MAX_ZOOM = 3;
/** In pixels of the screen. */
const MARGIN = 22;
const TOOLBAR = 24;

type Flow = ReturnType<typeof useReactFlowStoreApi>;

let flow: Flow | undefined;
let pointer: Point | undefined;

/** Gives the function that lets go of it. The middle of the view stays put when the pane is resized. */
export function attachCamera(attached: Flow): () => void {
  flow = attached;
  return attached.viewportStore.subscribe(({ width, height }, before) => {
    const isResized = before.width > 0 && (width !== before.width || height !== before.height);
    if (isResized) panBy([(width - before.width) / 2, (height - before.height) / 2]);
  });
}

/** In the window's pixels. */
export function trackPointer(at: Point | undefined): void {
  pointer = at;
}

export const getZoom = (): number => flow?.viewportStore.getState().transform[2] ?? 1;

/** The pane, in the window's pixels. Behind another tab, it keeps the size that it had. */
export function paneRect(): Rect {
  const { x = 0, y = 0 } = flow?.optionsStore.getState().domNode?.getBoundingClientRect() ?? {};
  const { width = 0, height = 0 } = flow?.viewportStore.getState() ?? {};
  return { x, y, width, height };
}

/** The part of the pane that is clear of its edges and its toolbar. */
function roomInPane(): Rect {
  const room = grow(paneRect(), -MARGIN);
  return { ...room, x: room.x + TOOLBAR, width: room.width - 2 * TOOLBAR };
}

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
  const room = roomInPane();
  return Math.max(Math.min(room.width / width, room.height / height, 1), MIN_ZOOM);
}

export const frameRect = (rect: Rect): void => lookAt(centreOf(rect), zoomToFit(rect));

/** Moves the view no more than it must. */
export function bringIntoView(rect: Rect): void {
  const [zoom, room] = [getZoom(), roomInPane()];
  if (room.width <= 0 || room.height <= 0) return;
  const [left, top] = toGraph([room.x, room.y]);
  const shift = (start: number, size: number, from: number, span: number): number =>
    Math.max(from - start, Math.min(0, from + span / zoom - start - size)) * zoom;
  if (rect.width * zoom > room.width || rect.height * zoom > room.height) frameRect(rect);
  else panBy([shift(rect.x, rect.width, left, room.width), shift(rect.y, rect.height, top, room.height)]);
}
