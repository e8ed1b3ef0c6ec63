import { type PointerEvent, type RefObject, useEffect } from "react";
import type { Viewport } from "./camera.ts";
import { dragOnStage, placeIn, placeOnStage } from "./drag.ts";
import { pixelAt } from "./probe/place.ts";
import { getProjection } from "./projection.ts";
import { setViewer, usePointer } from "./state.ts";

/** How far the wheel must turn, in pixels, to double the zoom. */
const WHEEL_PER_DOUBLING = 300;
/** A trackpad's pinch comes as a wheel with Ctrl, in much smaller steps. */
const PINCH_PER_DOUBLING = 70;
const LINE_HEIGHT = 33;
const LARGEST_STEP = 0.5;

export function hover(event: PointerEvent): void {
  const pixel = pixelAt(getProjection().toImage(placeOnStage(event)));
  const before = usePointer.getState().pixel;
  if (before?.[0] !== pixel[0] || before[1] !== pixel[1]) usePointer.setState({ pixel });
}

export const leave = (): void => usePointer.setState({ pixel: null });

/** A drag that no handle has taken pans. With Ctrl it pins a pixel instead. */
export function press(event: PointerEvent): void {
  if (event.button > 1 || event.defaultPrevented) return;
  const projection = getProjection();
  const from = placeOnStage(event);
  if (event.button === 0 && (event.ctrlKey || event.metaKey)) {
    const pin = (place: typeof from): void => setViewer({ pinned: pixelAt(projection.toImage(place)) });
    dragOnStage(event, { slack: 0, onMove: pin });
    return;
  }
  dragOnStage(event, {
    onMove: (to) => setViewer({ camera: projection.pannedBy([to[0] - from[0], to[1] - from[1]]) }),
  });
}

/** By what factor a turn of the wheel, or a pinch, magnifies. */
export function zoomOf(event: WheelEvent): number {
  const turned = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_HEIGHT);
  const doublings = -turned / (event.ctrlKey ? PINCH_PER_DOUBLING : WHEEL_PER_DOUBLING);
  return 2 ** Math.min(LARGEST_STEP, Math.max(-LARGEST_STEP, doublings));
}

function zoom(event: WheelEvent): void {
  event.preventDefault();
  const projection = getProjection();
  const before = projection.camera.zoom;
  const after = before * zoomOf(event);
  const passesActualSize = (before - 1) * (after - 1) < 0;
  const anchor = placeIn(event.currentTarget as Element, event);
  setViewer({ camera: projection.zoomedTo(passesActualSize ? 1 : after, anchor) });
}

/** Follows the stage's size and its wheel. A stage that is gone or hidden has no size, and so asks for no pixels. */
export function useStage(
  stage: RefObject<HTMLElement | null>,
  onResize: (change: { readonly viewport: Viewport }) => void = setViewer,
  onWheel: (event: WheelEvent) => void = zoom,
): void {
  useEffect(() => {
    const element = stage.current!;
    const controller = new AbortController();
    const { signal } = controller;
    const resize = (width: number, height: number): void =>
      onResize({ viewport: { width, height, ratio: devicePixelRatio } });
    const measure = (): void => resize(element.clientWidth, element.clientHeight);
    const followScreen = (): void => {
      measure();
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", followScreen, {
        signal,
        once: true,
      });
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    followScreen();
    // React's own wheel listeners are passive, and could not keep Ctrl from zooming the page.
    element.addEventListener("wheel", onWheel, { passive: false, signal });
    return () => {
      controller.abort();
      observer.disconnect();
      resize(0, 0);
    };
  }, [stage, onResize, onWheel]);
}
