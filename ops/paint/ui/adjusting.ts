// The drags that set the brush. Each has a label only so that Escape can cancel it.

import { drag, pointerOf, projectionOf } from "bipack/ui";
import type { PointerEvent } from "react";
import { LIMITS } from "./format.ts";
import { rounded } from "./geometry.ts";
import { brushScale, lensOf } from "./lens.ts";
import { paintLineTo } from "./painting.ts";
import { offsetBetween } from "./source.ts";
import { brush, getPaint, getSettings, hand, setPaint, setSettings } from "./state.ts";

export function setSize(size: number): void {
  brush.set({ size: Math.min(LIMITS.size, Math.max(1, rounded(size, size < 10 ? 1 : 0))) });
}

/** A drag pulls the brush's rim sideways. A click draws a straight line. */
export function pressWithShift(node: string, press: PointerEvent): void {
  const [{ place: from }, { size }, projection] = [pointerOf(press), brush.get(), projectionOf(node)];
  const scale = brushScale(node, projection, projection.toImage(from));
  hand.set({ place: from, isHeldStill: true });
  drag(press, {
    label: "Set the Brush's Size",
    onMove: ({ place }) => setSize(size + (2 * (place[0] - from[0])) / scale),
    onEnd(hasMoved, isCancelled) {
      hand.set({ isHeldStill: false });
      if (isCancelled) brush.set({ size });
      else if (!hasMoved) paintLineTo(node, from);
    },
  });
}

/** A drag goes from the source to where it should be copied. A click marks the source for the next stroke's start. */
export function pressForSource(node: string, press: PointerEvent): void {
  const [{ anchor }, { offset }] = [getPaint(node), getSettings(node)];
  const source = lensOf(node).toImage(pointerOf(press).place);
  drag(press, {
    label: "Set the Brush's Source",
    onMove: ({ place }) => setSettings(node, { offset: offsetBetween(source, lensOf(node).toImage(place)) }),
    onEnd(hasMoved, isCancelled) {
      if (isCancelled) setSettings(node, { offset });
      if (isCancelled || !hasMoved) setPaint(node, { anchor: isCancelled ? anchor : source });
    },
  });
}
