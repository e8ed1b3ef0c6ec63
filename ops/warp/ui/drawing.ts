// The presses that make a SplineWarp's curves and pins. A new point is the same on both sides.

import { type XY, xy } from "bipack/sdk";
import { animation, drag, frameOf, pointerOf, toast } from "bipack/ui";
import type { PointerEvent as Press } from "react";
import { type CurvePoint, MOST_POINTS, type Pair } from "../spline/pairs.ts";
import { tidy } from "./editing.ts";
import type { Lenses } from "./form.ts";
import { splineForm, storedPairs, storePairs } from "./spline-form.ts";
import { getWarp, preferences, select, setWarp, sidesOf, type Tool } from "./state.ts";

/** In the screen's pixels. */
const CLICK_SLACK = 3;
const CLOSING_REACH = 8;

export const chooseTool = (node: string, tool: Tool): void => setWarp(node, { tool, unfinished: null });

function freshName(pairs: readonly Pair[], stem: string): string {
  let number = 1;
  while (pairs.some(({ name }) => name === `${stem}${number}`)) number++;
  return `${stem}${number}`;
}

function storedPoint(node: string, at: XY, out?: XY): CurvePoint {
  const tidied = ([x, y]: XY): XY => [tidy(x), tidy(y)];
  const point = { at: tidied(at), ...(out && { in: tidied(xy.times(out, -1)), out: tidied(out) }) };
  return preferences.get().isAutoKeyed ? (animation.keyAt(point, point, frameOf(node)) as CurvePoint) : point;
}

/**
 * Follows a press that stores `pairsFor` a new point at `at`. That gets the way that the pointer has been dragged, or
 * nothing for a click.
 */
function placePoint(
  node: string,
  press: Press,
  lenses: Lenses,
  pairsFor: (at: XY, way?: XY) => Pair[],
  line: number,
): void {
  const [from, { toImage }] = [pointerOf(press).place, lenses[sidesOf(node)[0]!]];
  const isFull = storedPairs(node).flatMap(({ source }) => source).length >= MOST_POINTS;
  if (isFull) toast(`One SplineWarp has at most ${MOST_POINTS} points.`);
  drag(press, {
    label: `Draw in ${node}`,
    slack: 0,
    onMove({ place }) {
      if (isFull) return;
      const isClick = xy.lengthOf(xy.minus(place, from)) <= CLICK_SLACK;
      const pairs = pairsFor(toImage(from), isClick ? undefined : xy.minus(toImage(place), toImage(from)));
      storePairs(node, "Draw", pairs);
      select({ node, form: splineForm }, [[line, pairs[line]!.source.length - 1]]);
    },
  });
}

/** A click holds the picture there, and a drag pulls it. */
export function pressToPin(node: string, press: Press, lenses: Lenses): void {
  const pairs = storedPairs(node);
  const name = freshName(pairs, "Pin");
  const pin = (at: XY, way?: XY): Pair => ({
    name,
    source: [storedPoint(node, at)],
    ...(way && { target: [storedPoint(node, xy.plus(at, way))] }),
  });
  placePoint(node, press, lenses, (at, way) => [...pairs, pin(at, way)], pairs.length);
}

/** Adds a point to the unfinished curve, or starts one. Dragging on pulls out its tangents. */
export function pressToDraw(node: string, press: Press, lenses: Lenses): void {
  const [pairs, side] = [storedPairs(node), sidesOf(node)[0]!];
  const found = pairs.findIndex(({ name }) => name === getWarp(node).unfinished);
  const line = found < 0 ? pairs.length : found;
  const pair = pairs[line] ?? { name: freshName(pairs, "Curve"), open: true, source: [] };
  const points = splineForm.linesAt(node)?.[side][line] ?? [];
  const isNear = (index: number, reach: number): boolean =>
    points.length > 1 &&
    xy.lengthOf(xy.minus(lenses[side].toScreen(points.at(index)!.at), pointerOf(press).place)) <= reach;
  // The second click of a double click lands on the last point.
  if (isNear(0, CLOSING_REACH) || isNear(-1, CLICK_SLACK)) {
    if (isNear(0, CLOSING_REACH)) storePairs(node, "Close Curve", pairs.with(line, { ...pair, open: false }));
    drag(press, { onMove: () => {} });
    chooseTool(node, "select");
    return;
  }
  function longer(at: XY, way?: XY): Pair[] {
    const point = storedPoint(node, at, way);
    const target = pair.target && { target: [...pair.target, point] };
    return pairs.toSpliced(line, 1, { ...pair, source: [...pair.source, point], ...target });
  }
  setWarp(node, { unfinished: pair.name });
  placePoint(node, press, lenses, longer, line);
}
