import type { PointerEvent as ReactPointerEvent } from "react";
import { beginGesture, cancelGesture, commitGesture, isInGesture } from "../store/index.ts";
import { catchUpWithPointer, paceMove } from "./drag-pace.ts";

export interface DragOptions {
  /** Makes the drag one undo step of this name, which Escape cancels. */
  readonly label?: string;
  /** The pixels to travel before a press counts as a drag. With 0, the press itself is the first move. */
  readonly slack?: number;
  /** Hears every place of the pointer, where `onMove` may skip some to keep pace with the picture. */
  readonly onSample?: (event: PointerEvent) => void;
  readonly onMove: (event: PointerEvent) => void;
  /** Hears the end while the undo step is still open, so that its edits join the step. */
  readonly onRelease?: (hasMoved: boolean, isCancelled: boolean) => void;
  readonly onEnd?: (hasMoved: boolean) => void;
}

const SAMPLED = ["clientX", "clientY", "pressure"] as const;

/** Follows the pointer from a press to its release, even if the pressed element goes away. */
export function startDrag(
  press: ReactPointerEvent,
  { label, slack = 3, onSample, onMove, onRelease, onEnd }: DragOptions,
): void {
  const listening = new AbortController();
  let hasMoved = false;
  let newest: PointerEvent | undefined;

  function move(event: PointerEvent): void {
    if (!hasMoved) {
      if (Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < slack) return;
      hasMoved = true;
      if (label !== undefined) beginGesture(label);
    }
    if (label === undefined || isInGesture()) onMove(event);
  }

  /** A move comes twice: at once as a raw update, where the browser has those, and again at the next refresh. */
  function pace(event: PointerEvent): void {
    const isRepeat = SAMPLED.every((field) => event[field] === newest?.[field]);
    if (isRepeat || event.timeStamp < (newest?.timeStamp ?? 0)) return;
    newest = event;
    onSample?.(event);
    paceMove(() => move(event));
  }

  function end(isLost: boolean): void {
    listening.abort();
    catchUpWithPointer();
    const isStep = hasMoved && label !== undefined;
    if (isStep && isLost) cancelGesture();
    onRelease?.(hasMoved, isLost || (isStep && !isInGesture()));
    if (isStep) commitGesture();
    onEnd?.(hasMoved);
  }

  // The press keeps the focus from moving by itself, and a field commits its text only on losing it.
  // It keeps text selected too, which Copy would take in place of what was pressed.
  press.preventDefault();
  getSelection()?.removeAllRanges();
  (document.activeElement as HTMLElement | null)?.blur();
  press.currentTarget.setPointerCapture(press.pointerId);
  if (label === undefined && onSample) addEventListener("pointermove", onSample, listening);
  addEventListener("pointermove", label === undefined ? move : pace, listening);
  if (label !== undefined) addEventListener("pointerrawupdate", pace as EventListener, listening);
  addEventListener("pointerup", () => end(false), listening);
  addEventListener("pointercancel", () => end(true), listening);
  if (slack === 0) move(press.nativeEvent);
}
