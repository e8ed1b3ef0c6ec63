import type { PointerEvent as ReactPointerEvent } from "react";
import type { XY } from "../../sdk/knobs.ts";

export interface DragListener {
  /** `place` is measured from the top left of the element `within`. */
  move(place: XY, event: PointerEvent): void;
  end?(isCancelled: boolean): void;
}

export function placeIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): XY {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

export const stageOf = (event: ReactPointerEvent): Element => event.currentTarget.closest(".viewer-stage")!;

/** Follows the pointer until it is let go, even if the element that was pressed goes away. */
export function trackDrag(press: ReactPointerEvent, within: Element, listener: DragListener): void {
  press.stopPropagation();
  press.currentTarget.setPointerCapture(press.pointerId);
  const controller = new AbortController();
  const { signal } = controller;
  const end = ({ type }: PointerEvent): void => {
    controller.abort();
    listener.end?.(type === "pointercancel");
  };
  addEventListener("pointermove", (event) => listener.move(placeIn(within, event), event), { signal });
  addEventListener("pointerup", end, { signal });
  addEventListener("pointercancel", end, { signal });
}
