import { panBy, paneRect, toGraph } from "../camera.ts";
import { distance, type Point } from "../drawing/geometry.ts";
import { AT_REST, useGraph } from "../state.ts";

const CLICK_SLOP = 3;
const FASTEST_SCROLL = 14;

export interface Drag {
  /** Points are the graph's. */
  move(at: Point, event: PointerEvent): void;
  drop?(at: Point, event: PointerEvent): void;
  /** The pointer was released where it was pressed. */
  click?(): void;
  cancel?(): void;
}

export const pointOf = (event: { readonly clientX: number; readonly clientY: number }): Point => [
  event.clientX,
  event.clientY,
];

let isActive = false;
export const isDragging = (): boolean => isActive;

function scrollTowards([x, y]: Point): boolean {
  const pane = paneRect();
  const speed = (at: number, start: number, size: number): number => {
    const beyond = Math.max(start - at, 0) - Math.max(at - start - size, 0);
    return Math.sign(beyond) * Math.min(Math.abs(beyond) / 3, FASTEST_SCROLL);
  };
  const step: Point = [speed(x, pane.x, pane.width), speed(y, pane.y, pane.height)];
  if (step[0] === 0 && step[1] === 0) return false;
  panBy(step);
  return true;
}

/** Follows the pointer until it is released. The view scrolls while it is outside the pane, and Escape gives up. */
export function follow(press: PointerEvent, drag: Drag): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let last: PointerEvent | undefined;
  isActive = true;

  function end(): void {
    isActive = false;
    listening.abort();
    useGraph.setState(AT_REST);
  }

  function cancel(): void {
    end();
    drag.cancel?.();
  }

  function scroll(): void {
    if (listening.signal.aborted) return;
    if (last && scrollTowards(pointOf(last))) drag.move(toGraph(pointOf(last)), last);
    requestAnimationFrame(scroll);
  }

  function move(event: PointerEvent): void {
    if (!last && distance(pointOf(press), pointOf(event)) <= CLICK_SLOP) return;
    if (!last) requestAnimationFrame(scroll);
    last = event;
    drag.move(toGraph(pointOf(event)), event);
  }

  function release(event: PointerEvent): void {
    end();
    if (last) drag.drop?.(toGraph(pointOf(event)), event);
    else drag.click?.();
  }

  function pressKey(event: KeyboardEvent): void {
    // A command in the middle of a drag could take away what is being dragged.
    event.preventDefault();
    if (event.key === "Escape") cancel();
  }

  useGraph.setState({ hint: null, litWire: null });
  addEventListener("pointermove", move, options);
  addEventListener("pointerup", release, options);
  addEventListener("pointercancel", cancel, options);
  addEventListener("keydown", pressKey, options);
}
