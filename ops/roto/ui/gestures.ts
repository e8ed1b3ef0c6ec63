import type { XY } from "bipack/sdk";
import { drag, pointerOf } from "bipack/ui";
import type { PointerEvent as Press } from "react";
import { addPoint, chooseTool, type PointChange, pointEditor, withNewShape } from "./actions.ts";
import { storePoints } from "./keying.ts";
import {
  type Arm,
  corner,
  ellipse,
  lengthOf,
  type Mapping,
  mapPoint,
  minus,
  nearestStation,
  type Point,
  plus,
  rectangle,
  times,
  withTangent,
} from "./model.ts";
import { select, selectionOf, selectShapes, shownOf } from "./selection.ts";
import { keying, lensOf, shapesAt, storedShapes, storeShapes, type Target } from "./shapes.ts";
import { getRoto, type Selection, setRoto } from "./state.ts";

/** Within this many of the screen's pixels, a press is still a click. */
const CLICK_SLACK = 3;
const CLOSING_REACH = 8;

/** Drags the selection by a mapping of the screen, which `mappingOf` makes from the pointer's two places. */
export function dragSelection(
  target: Target,
  press: Press,
  verb: string,
  mappingOf: (from: XY, to: XY, isConstrained: boolean) => Mapping,
  onClick?: () => void,
): void {
  const { toImage } = lensOf(target.node);
  const [from, change] = [toImage(pointerOf(press).place), pointEditor(target, verb)];
  drag(press, {
    label: `${verb} in ${target.node}`,
    onMove({ place: to, shiftKey }) {
      const lens = lensOf(target.node);
      const map = mappingOf(lens.toScreen(from), to, shiftKey);
      change((points, at) => mapPoint(points[at]!, (place) => lens.toImage(map(lens.toScreen(place)))));
    },
    onEnd: (hasMoved) => hasMoved || onClick?.(),
  });
}

export function shifting(from: XY, to: XY, isConstrained: boolean): Mapping {
  const [x, y] = minus(to, from);
  const by: XY = !isConstrained ? [x, y] : Math.abs(x) >= Math.abs(y) ? [x, 0] : [0, y];
  return (place) => plus(place, by);
}

export function pressArm(target: Target, press: Press, shape: number, index: number, arm: Arm): void {
  const verb = arm === "feather" ? "Feather" : "Move Tangent";
  const change = pointEditor(target, verb, new Map([[shape, [index]]]));
  const isBroken = pointerOf(press).modKey;
  drag(press, {
    label: `${verb} in ${target.node}`,
    onMove({ place, shiftKey }) {
      const pull: PointChange = (points, at) => {
        const to = minus(lensOf(target.node).toImage(place), points[at]!.at);
        return arm === "feather"
          ? { ...points[at]!, feather: to }
          : withTangent(points[at]!, arm, to, isBroken, shiftKey);
      };
      change(pull);
    },
  });
}

export function pressPoint(target: Target, press: Press, shape: number, index: number): void {
  const before = selectionOf(target);
  const held = before.get(shape) ?? [];
  /** The other shapes stay open, and so does this one when it has no point left selected. */
  function pick(others: Selection, points: readonly number[]): void {
    const picked = [...new Map(others).set(shape, points)].filter(([, { length }]) => length > 0);
    select(target, new Map(picked), shownOf(target));
  }
  const alone = (): void => pick(new Map(), [index]);
  if (pointerOf(press).modKey) {
    alone();
    pressArm(target, press, shape, index, "feather");
  } else if (held.includes(index)) {
    const without = (): void =>
      pick(
        before,
        held.filter((at) => at !== index),
      );
    dragSelection(target, press, "Move Points", shifting, press.shiftKey ? without : alone);
  } else {
    if (press.shiftKey) pick(before, [...held, index]);
    else alone();
    dragSelection(target, press, "Move Points", shifting);
  }
}

export function addPointAt(target: Target, shape: number, place: XY): void {
  const { points } = shapesAt(target)![shape]!;
  addPoint(target, shape, nearestStation(points, lensOf(target.node).toScreen, place));
}

export function pressOutline(target: Target, press: Press, shape: number): void {
  if (pointerOf(press).modKey) {
    addPointAt(target, shape, pointerOf(press).place);
    dragSelection(target, press, "Move Points", shifting);
  } else {
    const held = [...selectionOf(target).keys()];
    const isHeld = held.includes(shape);
    const clicked = !press.shiftKey ? [shape] : isHeld ? held.filter((at) => at !== shape) : [...held, shape];
    selectShapes(target, isHeld ? held : clicked);
    dragSelection(target, press, "Move Shapes", shifting, () => selectShapes(target, clicked));
  }
}

/** Adds a point to the unfinished shape, or starts one. Dragging on pulls out its tangents. */
export function pressToDraw(target: Target, press: Press): void {
  const { node } = target;
  const [stored, from] = [storedShapes(target), pointerOf(press).place];
  const index = Math.min(getRoto(node).unfinished ?? Infinity, stored.length);
  const before = shapesAt(target)?.[index]?.points ?? [];
  const isNear = (point: Point | undefined, reach: number): boolean =>
    point !== undefined && lengthOf(minus(lensOf(node).toScreen(point.at), from)) <= reach;
  // The second click of a double click lands on the last point.
  if (before.length > 1 && (isNear(before[0], CLOSING_REACH) || isNear(before.at(-1), CLICK_SLACK))) {
    drag(press, { onMove: () => {} });
    chooseTool(target, "select");
    return;
  }
  const at = lensOf(node).toImage(from);
  setRoto(node, { unfinished: index });
  drag(press, {
    label: `Draw in ${node}`,
    slack: 0,
    onMove({ place }) {
      const out = minus(lensOf(node).toImage(place), at);
      const isPulled = lengthOf(minus(place, from)) > CLICK_SLACK;
      const after = [...before, isPulled ? { ...corner(at), in: times(out, -1), out } : corner(at)];
      const shape = stored[index];
      const longer = shape && { ...shape, points: storePoints(shape.points, before, after, keying(target)) };
      storeShapes(target, "Draw", longer ? stored.with(index, longer) : withNewShape(target, stored, "Bezier", after));
      select(target, new Map([[index, [before.length]]]));
    },
  });
}

/** Shift makes a circle or a square, and Ctrl draws from the middle. */
export function pressToSpan(target: Target, press: Press, tool: "ellipse" | "rectangle"): void {
  const [stored, from] = [storedShapes(target), pointerOf(press).place];
  const [stem, make] = tool === "ellipse" ? ["Ellipse", ellipse] : ["Rectangle", rectangle];
  drag(press, {
    label: `Draw in ${target.node}`,
    onMove({ place, shiftKey, modKey }) {
      const [x, y] = minus(place, from);
      const side = Math.max(Math.abs(x), Math.abs(y));
      const span: XY = shiftKey ? [x < 0 ? -side : side, y < 0 ? -side : side] : [x, y];
      const points = make(modKey ? minus(from, span) : from, plus(from, span));
      const { toImage } = lensOf(target.node);
      storeShapes(
        target,
        "Draw",
        withNewShape(
          target,
          stored,
          stem,
          points.map((point) => mapPoint(point, toImage)),
        ),
      );
      selectShapes(target, [stored.length]);
    },
    onEnd: () => storedShapes(target).length > stored.length && chooseTool(target, "select"),
  });
}
