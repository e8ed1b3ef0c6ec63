// The presses that make new shapes. They go on top in the current layer, and land under the pointer whatever moves it.

import type { XY } from "bipack/sdk";
import { drag, pointerOf } from "bipack/ui";
import type { PointerEvent as Press } from "react";
import { chooseTool } from "./actions.ts";
import { currentLayer, newRow } from "./arrange.ts";
import { type Space, TOP_SPACE } from "./evaluate.ts";
import { storePoints } from "./keying.ts";
import { corner, ellipse, lengthOf, mapPoint, minus, type Point, plus, rectangle, times } from "./model.ts";
import { lensOf } from "./motions.tsx";
import { select, selectShapes, unfinishedOf } from "./selection.ts";
import { keying, shapesAt, storedRows, storeRows, type Target } from "./shapes.ts";
import { setRoto } from "./state.ts";
import { pointsOf, type StoredItem, topOf, withFields } from "./tree.ts";

/** Within this many of the screen's pixels, a press is still a click. */
const CLICK_SLACK = 3;
const CLOSING_REACH = 8;

const SPLINES = {
  bezier: ["Bezier", {}],
  bspline: ["BSpline", { type: "bspline" }],
  open: ["Line", { open: true }],
} as const;

/** A shape that a drag draws, and draws again at each of its steps. */
interface Drawing {
  readonly index: number;
  readonly space: Space;
  /** The points that it had at the press. */
  readonly before: readonly Point[];
  store(points: readonly Point[]): void;
}

function newShape(target: Target, stem: string, fields: StoredItem): Drawing {
  const [rows, layer] = [storedRows(target), currentLayer(target)];
  const { at, depth } = topOf(rows, layer);
  function store(drawn: readonly Point[]): void {
    const points = storePoints([], [], drawn, keying(target));
    storeRows(target, "Draw", rows.toSpliced(at, 0, newRow(rows, stem, depth, { ...fields, points })));
  }
  return { index: at, space: shapesAt(target)?.[layer] ?? TOP_SPACE, before: [], store };
}

/** Undefined if there is none, or an undo has taken it away. */
function unfinishedShape(target: Target): Drawing | undefined {
  const [rows, index] = [storedRows(target), unfinishedOf(target)];
  const shape = shapesAt(target)?.[index];
  if (!shape || shape.isLocked) return undefined;
  const store = (drawn: readonly Point[]): void => {
    const points = storePoints(pointsOf(rows[index]!), shape.points, drawn, keying(target));
    storeRows(target, "Draw", rows.with(index, withFields(rows[index]!, { points })));
  };
  return { index, space: shape, before: shape.points, store };
}

/** Adds a point to the unfinished shape, or starts one. Dragging on pulls out its tangents, or moves a B-spline's point. */
export function pressToDraw(target: Target, press: Press, tool: keyof typeof SPLINES): void {
  const [{ node }, from, [stem, fields]] = [target, pointerOf(press).place, SPLINES[tool]];
  const { index, space, before, store } = unfinishedShape(target) ?? newShape(target, stem, fields);
  const isNear = (point: Point | undefined, reach: number): boolean =>
    point !== undefined && lengthOf(minus(lensOf(node, space).toScreen(point.at), from)) <= reach;
  const closes = tool !== "open" && isNear(before[0], CLOSING_REACH);
  // The second click of a double click lands on the last point.
  if (before.length > 1 && (closes || isNear(before.at(-1), CLICK_SLACK))) {
    drag(press, { onMove: () => {} });
    chooseTool(target, "select");
    return;
  }
  const at = lensOf(node, space).toImage(from);
  drag(press, {
    label: `Draw in ${node}`,
    slack: 0,
    onMove({ place }) {
      const to = lengthOf(minus(place, from)) > CLICK_SLACK ? lensOf(node, space).toImage(place) : at;
      const out = minus(to, at);
      store([...before, tool === "bspline" ? corner(to) : { ...corner(at), in: times(out, -1), out }]);
      setRoto(node, { unfinished: storedRows(target)[index]?.name ?? null });
      select(target, new Map([[index, [before.length]]]));
    },
  });
}

/** Shift makes a circle or a square, and Ctrl draws from the middle. */
export function pressToSpan(target: Target, press: Press, tool: "ellipse" | "rectangle"): void {
  const [{ length }, from] = [storedRows(target), pointerOf(press).place];
  const [stem, make] = tool === "ellipse" ? ["Ellipse", ellipse] : ["Rectangle", rectangle];
  const { index, space, store } = newShape(target, stem, {});
  drag(press, {
    label: `Draw in ${target.node}`,
    onMove({ place, shiftKey, modKey }) {
      const [x, y] = minus(place, from);
      const side = Math.max(Math.abs(x), Math.abs(y));
      const span: XY = shiftKey ? [x < 0 ? -side : side, y < 0 ? -side : side] : [x, y];
      const { toImage } = lensOf(target.node, space);
      store(make(modKey ? minus(from, span) : from, plus(from, span)).map((point) => mapPoint(point, toImage)));
      selectShapes(target, [index]);
    },
    onEnd: () => storedRows(target).length > length && chooseTool(target, "select"),
  });
}
