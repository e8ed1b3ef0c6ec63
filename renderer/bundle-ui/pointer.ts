import type { MouseEvent as ReactMouseEvent, PointerEvent as ReactPointerEvent } from "react";
import type { DragOptions, Pointer } from "../../sdk/ui/index.ts";
import { stop } from "../timeline/transport.ts";
import { startDrag } from "../ui/drag.ts";
import { placeIn } from "../viewer/drag.ts";
import { getProjection } from "../viewer/projection.ts";
import { setViewer } from "../viewer/state.ts";
import { guarded } from "./faults.ts";
import { lastUsedPart } from "./use-record.ts";

const stageAround = ({ currentTarget }: ReactMouseEvent): Element | null => currentTarget.closest(".viewer-stage");

function pointerIn(element: Element, event: MouseEvent): Pointer {
  const pressure = event instanceof PointerEvent && event.pointerType === "pen" ? event.pressure : 1;
  const { shiftKey, altKey } = event;
  return { place: placeIn(element, event), pressure, shiftKey, altKey, modKey: event.ctrlKey || event.metaKey };
}

export const pointerOf = (event: ReactMouseEvent): Pointer =>
  pointerIn(stageAround(event) ?? event.currentTarget, event.nativeEvent);

let isHeld = false;

/** Whether a tool is following the pointer. Escape is then for the drag alone, and no other key is for the tool. */
export const isDragging = (): boolean => isHeld;

function panning({ place: from }: Pointer): (to: Pointer) => void {
  const projection = getProjection();
  return ({ place }) => setViewer({ camera: projection.pannedBy([place[0] - from[0], place[1] - from[1]]) });
}

export function drag(press: ReactPointerEvent, options: DragOptions): void {
  const { label, slack, keepsDetail, onSample, onMove, onEnd } = options;
  const part = lastUsedPart();
  if (!part) throw new Error("drag takes the press in an onPointerDown handler");
  const stage = stageAround(press);
  const element = stage ?? press.currentTarget;
  const move = onMove ?? (stage ? panning(pointerOf(press)) : undefined);
  const samples: Pointer[] = [];
  stop();
  if (keepsDetail) setViewer({ keepsDetail });
  startDrag(press, {
    label,
    slack,
    onSample(event) {
      const fresh = [...event.getCoalescedEvents().slice(0, -1), event].map((sample) => pointerIn(element, sample));
      samples.push(...fresh);
      for (const pointer of fresh) guarded(part, () => onSample?.(pointer));
    },
    onMove(event) {
      const trail = samples.length > 0 ? samples.splice(0) : [pointerIn(element, event)];
      guarded(part, () => move?.(trail.at(-1)!, trail));
    },
    onRelease(hasMoved, isCancelled) {
      isHeld = false;
      guarded(part, () => onEnd?.(hasMoved, isCancelled));
    },
    onEnd: () => keepsDetail && setViewer({ keepsDetail: false }),
  });
  isHeld = true;
}
