import type { ComponentProps, MouseEvent } from "react";
import { openPanel } from "../../store/index.ts";
import { addDotOnWire } from "../actions/add.ts";
import { getZoom, toGraph, trackPointer } from "../camera.ts";
import type { Shape } from "../drawing/drawing.ts";
import { distance, type Point } from "../drawing/geometry.ts";
import { type Hit, hitTest } from "../drawing/hit.ts";
import { getDrawing } from "../drawing/store.ts";
import { enter } from "../navigation.ts";
import { getScope, pathOf } from "../scope.ts";
import { type Drag, follow, isDragging, pointOf } from "./drag.ts";
import { endHover, hover } from "./hover.ts";
import { marqueeDrag, moveDrag, resizeDrag } from "./move.ts";
import { wireDrag } from "./wire.ts";

export const hitAt = (event: MouseEvent): Hit | undefined => hitTest(getDrawing(), toGraph(pointOf(event)), getZoom());

function dragFor(hit: Hit | undefined, at: Point, press: PointerEvent): Drag {
  if (!hit) return marqueeDrag(at, press);
  const { shape } = hit;
  if (!("port" in hit)) {
    if (hit.kind === "output") return wireDrag({ node: shape.name });
    return hit.kind === "corner" ? resizeDrag(shape, at) : moveDrag(shape, at, press);
  }
  const { from, source } = hit.port;
  const inlet = { node: shape.name, port: hit.port.name };
  if (!from) return wireDrag(inlet, source === undefined ? undefined : inlet);
  if (press.ctrlKey || press.metaKey) {
    const dot = getDrawing().get(addDotOnWire(inlet, at) ?? "");
    if (dot) return moveDrag(dot, at, press);
  }
  // A wire comes loose at the end nearer to where it is taken.
  const isNearHead = hit.kind === "input" || distance(at, hit.port.at) < distance(at, from);
  return wireDrag(isNearHead ? { node: source! } : inlet, inlet);
}

/** A group is entered. One that has knobs of its own, as a tool or a gizmo has, shows those too. */
function open({ name, face }: Shape): void {
  const path = pathOf(name);
  if (!face.isGroup || Object.keys(getScope().nodes[name]?.userKnobs ?? {}).length > 0) openPanel(path);
  if (face.isGroup) enter(path);
}

/** React Flow pans and zooms. All else that the pointer does starts here, from the geometry of the drawing. */
export const POINTER_HANDLERS: ComponentProps<"div"> = {
  onPointerDown(event) {
    endHover();
    event.currentTarget.closest<HTMLElement>("[data-pane]")?.focus();
    if (event.button !== 0 || event.altKey || event.pointerType === "touch" || isDragging()) return;
    // This holds back the mouse events from which React Flow would start a pan.
    event.preventDefault();
    getSelection()?.removeAllRanges();
    follow(event.nativeEvent, dragFor(hitAt(event), toGraph(pointOf(event)), event.nativeEvent));
  },
  onPointerMove(event) {
    trackPointer(pointOf(event));
    if (event.buttons === 0) event.currentTarget.style.setProperty("cursor", hover(pointOf(event)));
  },
  onPointerLeave({ relatedTarget: entered }) {
    // What is chosen from a menu that opened at the pointer still goes there.
    if (!(entered instanceof Element && entered.closest("[role=menu], [role=dialog]"))) trackPointer(undefined);
    if (!isDragging()) endHover();
  },
  onWheelCapture: () => isDragging() || endHover(),
  onDoubleClick(event) {
    const hit = hitAt(event);
    if (hit?.kind === "wire") addDotOnWire({ node: hit.shape.name, port: hit.port.name }, toGraph(pointOf(event)));
    else if (hit) open(hit.shape);
  },
};
