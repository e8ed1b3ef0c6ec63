import { useReactFlowStoreApi } from "@xyflow/react";
import { useLayoutEffect, useState } from "react";
import { isSameJson } from "../../../comp/edits/update.ts";
import type { Rect } from "../drawing/geometry.ts";
import { useGraph } from "../state.ts";

const SKETCH_ZOOM = 0.45;
const CELL = 128;
/** Labels and badges reach past their node. */
const OVERHANG = 40;
/** Changes of the view that come closer together than this are one pan. */
const PAUSE_MS = 150;

interface Viewport {
  readonly transform: readonly [left: number, top: number, zoom: number];
  readonly width: number;
  readonly height: number;
}

function windowOf({ transform: [left, top, zoom], width, height }: Viewport): Rect | null {
  if (zoom < SKETCH_ZOOM) return null;
  const start = (offset: number): number => Math.floor(-offset / zoom / CELL) * CELL - OVERHANG;
  const span = (size: number): number => (Math.ceil(size / zoom / CELL) + 1) * CELL + 2 * OVERHANG;
  return { x: start(left), y: start(top), width: span(width), height: span(height) };
}

/**
 * The part of the graph that has elements, or null from afar. Adding a column of them takes longer than a frame, so
 * it stays behind during a pan and catches up at the next pause.
 */
export function useWindow(isNeeded: boolean): Rect | null {
  const { viewportStore } = useReactFlowStoreApi();
  const [rect, setRect] = useState<Rect | null>(null);

  useLayoutEffect(() => {
    if (!isNeeded) return;
    let shown: Rect | null = null;
    let panning: ReturnType<typeof setTimeout> | undefined;
    function catchUp(): void {
      const wanted = windowOf(viewportStore.getState());
      if (!isSameJson(shown, wanted)) shown = wanted;
      setRect(shown);
    }
    catchUp();
    const stop = viewportStore.subscribe((now, before) => {
      const isPan = now.transform[2] === before.transform[2] && useGraph.getState().preview === null;
      if (panning === undefined || !isPan) catchUp();
      clearTimeout(panning);
      panning = setTimeout(() => {
        panning = undefined;
        catchUp();
      }, PAUSE_MS);
    });
    return () => {
      stop();
      clearTimeout(panning);
    };
  }, [isNeeded, viewportStore]);

  return isNeeded ? rect : null;
}
