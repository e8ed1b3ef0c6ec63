// Edits of strokes that have been drawn.

import type { XY } from "bipack/sdk";
import { animation, frameOf } from "bipack/ui";
import { type Stroke, withoutDefaults } from "./format.ts";
import { rounded } from "./geometry.ts";
import { hasRoomFor, storedStrokes, storeStrokes, strokesOf } from "./knob.ts";
import { select, selectionOf } from "./selection.ts";

type Change = (stroke: Stroke) => Partial<Stroke>;

/** A number with keys gets one at this frame. A field that is undefined is removed. */
function assigned(stored: Stroke, changes: Partial<Stroke>, frame: number): Stroke {
  const fields = Object.entries(changes).map(([field, value]) => [
    field,
    animation.assignAt(Reflect.get(stored, field), value, frame),
  ]);
  return withoutDefaults({ ...stored, ...Object.fromEntries(fields) });
}

/** Gives a function that changes strokes from what they are now, however often it is called. */
function editorOf(node: string, verb: string, indexes: readonly number[]): (change: Change) => void {
  const [stored, now, frame] = [storedStrokes(node), strokesOf(node), frameOf(node)];
  return (change) => {
    if (!now) return;
    const strokes = [...stored];
    for (const at of indexes) strokes[at] = assigned(stored[at]!, change(now[at]!), frame);
    storeStrokes(node, verb, strokes);
  };
}

export function changeStrokes(node: string, verb: string, change: Change, indexes = selectionOf(node)): void {
  editorOf(node, verb, indexes)(change);
}

/** Gives a function that moves the selected strokes from where they are now. */
export function strokeMover(node: string): (by: XY) => void {
  const edit = editorOf(node, "Move Strokes", selectionOf(node));
  return ([across, up]) =>
    edit(({ points }) => ({
      points: points.map(([x, y, ...pressure]) => [
        rounded(x + rounded(across, 1), 2),
        rounded(y + rounded(up, 1), 2),
        ...pressure,
      ]),
    }));
}

export function toggleHidden(node: string, indexes = selectionOf(node)): void {
  const strokes = strokesOf(node) ?? [];
  const hidden = indexes.some((at) => !strokes[at]?.hidden) || undefined;
  changeStrokes(node, hidden ? "Hide Strokes" : "Show Strokes", () => ({ hidden }), indexes);
}

export function selectedStrokes(node: string): Stroke[] {
  const strokes = storedStrokes(node);
  return selectionOf(node).map((at) => strokes[at]!);
}

function unselectedStrokes(node: string): Stroke[] {
  const selection = new Set(selectionOf(node));
  return storedStrokes(node).filter((_, at) => !selection.has(at));
}

export function deleteStrokes(node: string, verb: string = "Delete Strokes"): void {
  storeStrokes(node, verb, unselectedStrokes(node));
  select(node, []);
}

/** Puts strokes into a list at an index, and selects them. */
function insert(node: string, verb: string, list: readonly Stroke[], at: number, added: readonly Stroke[]): void {
  storeStrokes(node, verb, [...list.slice(0, at), ...added, ...list.slice(at)]);
  select(
    node,
    added.map((_, order) => at + order),
  );
}

export function addCopies(node: string, verb: string, strokes: readonly Stroke[]): void {
  // The selection knows a stroke by its list of points, so a copy needs its own.
  const copies = strokes.map((stroke) => ({ ...stroke, points: [...stroke.points] }));
  if (hasRoomFor(node, copies.length)) insert(node, verb, storedStrokes(node), storedStrokes(node).length, copies);
}

/** Gathers the selected strokes just below the one whose index is `gap`, or on top if there is none. */
export function reorder(node: string, gap: number): void {
  const below = selectionOf(node).filter((at) => at < gap).length;
  const others = unselectedStrokes(node);
  insert(node, "Reorder Strokes", others, Math.min(others.length, Math.max(0, gap - below)), selectedStrokes(node));
}

export const raise = (node: string): void => reorder(node, selectionOf(node).at(-1)! + 2);
export const lower = (node: string): void => reorder(node, selectionOf(node)[0]! - 1);
