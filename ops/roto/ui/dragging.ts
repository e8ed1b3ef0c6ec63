// The presses that change shapes.

import type { XY } from "bipack/sdk";
import { drag, type PlacesDrag, pointerOf, projectionOf, shifting } from "bipack/ui";
import type { PointerEvent as Press } from "react";
import { addPoint, pointEditor } from "./actions.ts";
import { outlineOf } from "./evaluate.ts";
import { type Arm, curvesOf, lengthOf, mapPoint, minus, nearestStation, withTangent } from "./model.ts";
import { lensOf } from "./motions.tsx";
import { select, selectionOf, selectShapes, shownOf } from "./selection.ts";
import { shapesAt, type Target } from "./shapes.ts";
import type { Selection } from "./state.ts";

/** Drags the selection by a mapping of the screen, which `mappingOf` makes from the pointer's two places. */
export function dragSelection(
  target: Target,
  press: Press,
  verb: string,
  mappingOf: PlacesDrag,
  onClick?: () => void,
): void {
  const { node } = target;
  const [from, change] = [projectionOf(node).toImage(pointerOf(press).place), pointEditor(target, verb)];
  drag(press, {
    label: `${verb} in ${target.node}`,
    onMove({ place: to, shiftKey }) {
      const projection = projectionOf(node);
      const map = mappingOf(projection.toScreen(from), to, shiftKey);
      change((point, _, shape) => {
        const { toImage, toScreen } = lensOf(node, shape, projection);
        return mapPoint(point, (place) => toImage(map(toScreen(place))));
      });
    },
    onEnd: (hasMoved) => hasMoved || onClick?.(),
  });
}

export function pressArm(target: Target, press: Press, shape: number, index: number, arm: Arm | "width"): void {
  const verb = { feather: "Feather", width: "Set width", in: "Move Tangent", out: "Move Tangent" }[arm];
  const change = pointEditor(target, verb, new Map([[shape, [index]]]));
  const isBroken = pointerOf(press).modKey;
  drag(press, {
    label: `${verb} in ${target.node}`,
    onMove({ place, shiftKey }) {
      change((point, _, held) => {
        const to = minus(lensOf(target.node, held).toImage(place), point.at);
        if (arm === "width") return held.width > 0 ? { ...point, width: (2 * lengthOf(to)) / held.width } : point;
        return arm === "feather" ? { ...point, feather: to } : withTangent(point, arm, to, isBroken, shiftKey);
      });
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
    pressArm(target, press, shape, index, shapesAt(target)?.[shape]?.isOpen ? "width" : "feather");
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

export function addPointAt(target: Target, index: number, place: XY): void {
  const shape = shapesAt(target)![index]!;
  const curves = curvesOf(outlineOf(shape), shape.isOpen);
  addPoint(target, index, nearestStation(curves, lensOf(target.node, shape).toScreen, place));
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
