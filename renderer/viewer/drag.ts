import type { PointerEvent as ReactPointerEvent } from "react";
import type { XY } from "../../sdk/knobs.ts";
import { type DragOptions, startDrag } from "../ui/drag.ts";

export interface StageDragOptions extends Omit<DragOptions, "onMove"> {
  readonly onMove: (place: XY, event: PointerEvent) => void;
}

/** Where a pointer is, from the top left of the element. */
export function placeIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): XY {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

const stageOf = (event: ReactPointerEvent): Element => event.currentTarget.closest(".viewer-stage")!;

export const placeOnStage = (event: ReactPointerEvent): XY => placeIn(stageOf(event), event);

/** The middle button and Alt always pan, whatever is under the pointer. */
export const isForTools = ({ button, altKey }: ReactPointerEvent): boolean => button === 0 && !altKey;

/** Takes a press for itself, and gives places on the stage. */
export function dragOnStage(press: ReactPointerEvent, { onMove, ...options }: StageDragOptions): void {
  const stage = stageOf(press);
  startDrag(press, { slack: 1, ...options, onMove: (event) => onMove(placeIn(stage, event), event) });
}
