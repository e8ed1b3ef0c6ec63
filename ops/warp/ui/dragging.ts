// The presses that move points and tangents.

import { beziers, type XY, xy } from "bipack/sdk";
import { drag, type PlacesDrag, pointerOf, shifting } from "bipack/ui";
import type { PointerEvent as Press } from "react";
import type { Side } from "../sides.ts";
import { fieldsOf, pointEditor } from "./editing.ts";
import { type Address, type Arm, type Lenses, type Point, pointAt, type Warp } from "./form.ts";
import { among, select, selectionOf, selectMore } from "./state.ts";

/** Tangents that are left out go on following the neighbours. */
export function mapPoint(point: Point, map: (place: XY) => XY): Point {
  const at = map(point.at);
  const arms = fieldsOf(point).map(([field, arm]) => [field, xy.minus(map(xy.plus(point.at, arm)), at)]);
  return { ...Object.fromEntries(arms), at };
}

export function dragSelection(
  warp: Warp,
  lenses: Lenses,
  press: Press,
  verb: string,
  mappingOf: PlacesDrag,
  onClick?: () => void,
): void {
  const [from, edit] = [pointerOf(press).place, pointEditor(warp, verb)];
  drag(press, {
    label: `${verb} in ${warp.node}`,
    onMove({ place: to, shiftKey }) {
      const map = mappingOf(from, to, shiftKey);
      edit((point, _, side) => mapPoint(point, (place) => lenses[side].toImage(map(lenses[side].toScreen(place)))));
    },
    onEnd: (hasMoved) => hasMoved || onClick?.(),
  });
}

/** A press on a point, or on a line of them. Shift adds them to the selection, or takes them out. */
export function pressPoints(warp: Warp, lenses: Lenses, press: Press, pressed: readonly Address[]): void {
  const [before, { shiftKey }] = [selectionOf(warp), press];
  const isHeld = pressed.every(among(before));
  if (!isHeld) selectMore(warp, shiftKey ? before : [], pressed);
  const isPressed = among(pressed);
  const clicked = shiftKey ? before.filter((address) => !isPressed(address)) : pressed;
  dragSelection(warp, lenses, press, "Move Points", shifting, isHeld ? () => select(warp, clicked) : undefined);
}

export interface Tangent {
  readonly side: Side;
  readonly address: Address;
  readonly arm: Arm;
  readonly opposite: Arm;
}

export function pressTangent(
  warp: Warp,
  lenses: Lenses,
  press: Press,
  { side, address, arm, opposite }: Tangent,
): void {
  const { node, form } = warp;
  const [edit, isBroken] = [pointEditor(warp, "Move Tangent", { chosen: [address] }), pointerOf(press).modKey];
  const completed = form.completed(form.linesAt(node)!);
  const held = pointAt(completed[side], address);
  drag(press, {
    label: `Move Tangent in ${node}`,
    onMove({ place, shiftKey }) {
      const change = xy.minus(lenses[side].toImage(place), xy.plus(held.at, held[arm]!));
      edit((point, _, each) => {
        const { at, [arm]: out, [opposite]: into } = pointAt(completed[each], address);
        const moved = beziers.withTangent(
          { at, in: into!, out: out! },
          "out",
          xy.plus(out!, change),
          isBroken,
          shiftKey,
        );
        return { ...point, [arm]: moved.out, [opposite]: moved.in };
      });
    },
  });
}
