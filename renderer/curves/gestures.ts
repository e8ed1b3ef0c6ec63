import type { PointerEvent as ReactPointerEvent } from "react";
import { snap } from "../properties/numbers/numbers.ts";
import { setFrame } from "../store/index.ts";
import { startDrag } from "../ui/drag.ts";
import { type CurveModel, moveSelected, NO_SELECTION, type PlotCurve, type Selection, shapeSelected } from "./model.ts";
import { grainOf, type Point, type Projection, type View } from "./view.ts";

/** The canvas as it was at the press. Every move works from there, so that no error builds up. */
export interface PressedPlot {
  readonly press: ReactPointerEvent<SVGElement>;
  readonly projection: Projection;
}

export interface Pressed extends PressedPlot {
  readonly model: CurveModel;
}

export function pixelsOf(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = element.closest("svg")!.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** Gives where the pointer is on the canvas, even after the pressed element has gone. */
export function follow(press: Pressed["press"]): (event: PointerEvent) => Point {
  const [x, y] = pixelsOf(press.currentTarget, press);
  return (event) => [x + event.clientX - press.clientX, y + event.clientY - press.clientY];
}

/** Shift keeps the move to one axis. A Shift-click adds a key to the selection, or takes it out. */
export function dragKey({ press, model, projection }: Pressed, id: string, at: number): void {
  const picked = model.selection.get(id) ?? new Set();
  const alone: Selection = new Map([[id, new Set([at])]]);
  const withPicked = (indexes: number[]): Selection => new Map(model.selection).set(id, new Set(indexes));
  const selection = picked.has(at) ? model.selection : press.shiftKey ? withPicked([...picked, at]) : alone;
  const [perX, perY] = projection.perPixel;
  model.select(selection);
  startDrag(press, {
    label: "Move Keys",
    onMove(event) {
      let [right, up] = [event.clientX - press.clientX, press.clientY - event.clientY];
      if (event.shiftKey) [right, up] = Math.abs(right) > Math.abs(up) ? [right, 0] : [0, up];
      moveSelected(
        { ...model, selection },
        snap(right * perX, model.isTime ? 1 : grainOf(perX)),
        snap(up * perY, grainOf(perY)),
      );
    },
    onEnd(hasMoved) {
      if (!hasMoved && picked.has(at))
        model.select(press.shiftKey ? withPicked([...picked].filter((other) => other !== at)) : alone);
    },
  });
}

/** Both sides turn together, unless they already differ or Ctrl is held. */
export function dragTangent(
  { press, model, projection }: Pressed,
  curve: PlotCurve,
  at: number,
  side: "slopeIn" | "slopeOut",
): void {
  const key = curve.keys[at]!;
  const one = { ...model, selection: new Map([[curve.id, new Set([at])]]) };
  const pointer = follow(press);
  const [perX] = projection.perPixel;
  startDrag(press, {
    label: "Set Slopes",
    slack: 1,
    onMove(event) {
      const [x, y] = projection.fromPixels(...pointer(event));
      const run = side === "slopeOut" ? Math.max(perX, x - key.x) : Math.min(-perX, x - key.x);
      const slope = Number(((y - key.y) / run).toPrecision(4)) + 0;
      const isBroken = event.ctrlKey || event.metaKey || key.slopeIn !== key.slopeOut;
      shapeSelected(one, isBroken ? { [side]: slope } : { slopeIn: slope, slopeOut: slope });
    },
  });
}

/** Selects the keys inside a box, which `show` draws. Shift adds to the selection. */
export function dragBox(
  { press, model, projection }: Pressed,
  show: (corners?: readonly [Point, Point]) => void,
): void {
  const kept = press.shiftKey ? model.selection : NO_SELECTION;
  const start = pixelsOf(press.currentTarget, press);
  const pointer = follow(press);
  model.select(kept);
  startDrag(press, {
    onMove(event) {
      const end = pointer(event);
      const isInside = (point: Point): boolean =>
        point.every((at, axis) => (at - start[axis]!) * (at - end[axis]!) <= 0);
      const pick = ({ id, keys }: PlotCurve): Set<number> =>
        new Set([
          ...(kept.get(id) ?? []),
          ...keys.flatMap(({ x, y }, at) => (isInside(projection.toPixels(x, y)) ? [at] : [])),
        ]);
      show([start, end]);
      model.select(new Map(model.curves.map((curve) => [curve.id, pick(curve)])));
    },
    onEnd: () => show(),
  });
}

export function dragView({ press, projection: { x, y, perPixel } }: PressedPlot, setView: (view: View) => void): void {
  startDrag(press, {
    slack: 1,
    onMove(event) {
      const [dx, dy] = [(press.clientX - event.clientX) * perPixel[0], (event.clientY - press.clientY) * perPixel[1]];
      setView({ x: [x[0] + dx, x[1] + dx], y: [y[0] + dy, y[1] + dy] });
    },
  });
}

export function dragPlayhead({ press, projection }: PressedPlot): void {
  const pointer = follow(press);
  startDrag(press, {
    slack: 0,
    onMove: (event) => setFrame(Math.round(projection.fromPixels(...pointer(event))[0]) + 0),
  });
}
