import type { XY } from "bipack/sdk";
import { drag, type HandleOf, pointerOf, type ToolProps } from "bipack/ui";
import { type PointerEvent, type ReactNode, useState } from "react";
import { isInReach, outlineOf } from "./evaluate.ts";
import { pathOf } from "./model.ts";
import { lensOf } from "./motions.tsx";
import { select, selectionOf, selectShapes, shownOf } from "./selection.ts";
import { shapesAt, type Target } from "./shapes.ts";
import type { Selection } from "./state.ts";

/** The points of the shapes that show theirs if the box holds any, so that shapes behind them stay out of it. */
function caughtBy(target: Target, shown: readonly number[], from: XY, to: XY): [number, number[]][] {
  const isCaught = (place: XY): boolean => place.every((at, axis) => (at - from[axis]!) * (at - to[axis]!) <= 0);
  const caught = (shapesAt(target) ?? []).flatMap((shape, index): [number, number[]][] => {
    const { toScreen } = lensOf(target.node, shape);
    const inside = [...shape.points.keys()].filter((at) => isCaught(toScreen(shape.points[at]!.at)));
    return isInReach(shape) && inside.length > 0 ? [[index, inside]] : [];
  });
  const ofSelected = caught.filter(([shape]) => shown.includes(shape));
  return ofSelected.length > 0 ? ofSelected : caught;
}

/** The top closed shape around a place on the screen. */
function shapeUnder(target: Target, place: XY): number[] {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d")!;
  const index = (shapesAt(target) ?? []).findLastIndex((shape) => {
    if (!isInReach(shape) || shape.isOpen) return false;
    const { toScreen, hasPerspective } = lensOf(target.node, shape);
    return canvas.isPointInPath(new Path2D(pathOf(outlineOf(shape), toScreen, hasPerspective)), ...place);
  });
  return index < 0 ? [] : [index];
}

/** Takes the presses that no handle wants: a click selects a shape, and a drag the points in a box. */
export function Marquee({ node, handle }: ToolProps<HandleOf<"shapes">>): ReactNode {
  const [box, setBox] = useState<readonly [XY, XY]>();

  function press(event: PointerEvent): void {
    // With Ctrl, the press pins a pixel.
    if (pointerOf(event).modKey) return;
    const target = { node, handle };
    const [from, shown] = [pointerOf(event).place, shownOf(target)];
    const kept: Selection = event.shiftKey ? selectionOf(target) : new Map();
    drag(event, {
      onMove({ place: to }) {
        const selection = new Map(kept);
        for (const [shape, points] of caughtBy(target, shown, from, to)) {
          selection.set(shape, [...new Set([...(kept.get(shape) ?? []), ...points])]);
        }
        select(target, selection);
        setBox([from, to]);
      },
      onEnd(hasMoved) {
        setBox(undefined);
        if (!hasMoved) selectShapes(target, [...kept.keys(), ...shapeUnder(target, from)]);
      },
    });
  }

  return (
    <>
      <rect className="overlay-catcher roto-ground" width="100%" height="100%" onPointerDown={press} />
      {box && <path className="roto-marquee" d={`M${box[0]}H${box[1][0]}V${box[1][1]}H${box[0][0]}Z`} />}
    </>
  );
}
