// Edits of the selected shapes' points.

import { animation, compSettings, frameOf, toast } from "bipack/ui";
import { deleteRows } from "./arrange.ts";
import type { Shape } from "./evaluate.ts";
import { type Keying, storePoints } from "./keying.ts";
import type { Point, Station } from "./model.ts";
import { storeNewControlPoint, storeNewPoint } from "./new-point.ts";
import { editable, hasPoints, select, selectionOf, selectShapes, unfinishedOf } from "./selection.ts";
import { keying, shapesAt, storedRows, storeRows, type Target } from "./shapes.ts";
import { type Selection, setRoto, type Tool } from "./state.ts";
import { pointsOf, withContents, withFields } from "./tree.ts";

export type PointChange = (point: Point, index: number, shape: Shape) => Point;

/** Every point of the selected shapes, and of those in the selected layers. */
function wholeShapes(target: Target): Selection {
  const rows = storedRows(target);
  const chosen = [...withContents(rows, selectionOf(target).keys())].filter((at) => !rows[at]!.isLayer);
  return new Map(chosen.map((at) => [at, [...pointsOf(rows[at]!).keys()]]));
}

/** The selected points, if there are any. */
function chosenPoints(target: Target): Selection {
  const selection = selectionOf(target);
  return hasPoints(selection) ? new Map([...selection].filter(([, points]) => points.length > 0)) : wholeShapes(target);
}

const holdsExpression = (stored: unknown): boolean =>
  animation.expressionOf(stored) !== undefined ||
  (stored instanceof Object && Object.values(stored).some(holdsExpression));

/** Gives a function that says, the first time that it is called, if an edit of `stored` cannot take full effect. */
export function expressionWarning({ node, handle }: Target, stored: unknown): () => void {
  let mustWarn = holdsExpression(stored);
  return () => {
    if (mustWarn) toast(`What follows an expression in ${node}.${handle.shapes} stays as it is.`, { level: "warning" });
    mustWarn = false;
  };
}

/** Gives a function that changes points from how they are now, however often a drag calls it. */
export function pointEditor(
  target: Target,
  verb: string,
  chosen: Selection = chosenPoints(target),
  keys: Keying = keying(target),
): (change: PointChange) => void {
  const [rows, shapes, free] = [storedRows(target), shapesAt(target), editable(target, chosen.keys())];
  const warn = expressionWarning(
    target,
    [...chosen].map(([at, points]) => points.map((each) => pointsOf(rows[at]!)[each])),
  );
  return (change) => {
    warn();
    const changed = rows.map((row, index) => {
      const [indexes, shape] = [chosen.get(index), shapes?.[index]];
      if (!indexes || !shape || !free.has(index)) return row;
      const after = shape.points.map((point, at) => (indexes.includes(at) ? change(point, at, shape) : point));
      return withFields(row, { points: storePoints(pointsOf(row), shape.points, after, keys) });
    });
    storeRows(target, verb, changed);
  };
}

export function addPoint(target: Target, shape: number, station: Station): void {
  const { first, last } = compSettings();
  const evaluated = new Map<number, readonly Point[]>();
  function pointsAt(frame: number): readonly Point[] {
    if (!evaluated.has(frame)) evaluated.set(frame, (shapesAt(target, frame) ?? shapesAt(target)!)[shape]!.points);
    return evaluated.get(frame)!;
  }
  const rows = storedRows(target);
  const store = shapesAt(target)![shape]!.isBSpline ? storeNewControlPoint : storeNewPoint;
  const points = store(pointsOf(rows[shape]!), station, pointsAt, [first, last]);
  storeRows(target, "Add Point", rows.with(shape, withFields(rows[shape]!, { points })));
  select(target, new Map([[shape, [station.after + 1]]]));
}

/**
 * A shape goes with its last but one point, unless it is still being drawn. One that loses points stays open but not
 * selected, or the next Delete would take it whole.
 */
export function deleteSelected(target: Target): void {
  const [selection, stored] = [selectionOf(target), storedRows(target)];
  if (!hasPoints(selection)) {
    deleteRows(target);
    return;
  }
  const [unfinished, free] = [unfinishedOf(target), editable(target, selection.keys())];
  const rows = stored.flatMap((row, index) => {
    if (!selection.get(index)?.length || !free.has(index)) return [row];
    const points = pointsOf(row).filter((_, at) => !selection.get(index)!.includes(at));
    return points.length >= (index === unfinished ? 1 : 2) ? [withFields(row, { points })] : [];
  });
  storeRows(target, "Delete Points", rows);
  if (rows.length < stored.length) {
    selectShapes(target, []);
    setRoto(target.node, { unfinished: null });
  } else if (unfinished < 0) select(target, new Map(), [...selection.keys()]);
  else select(target, new Map([[unfinished, [pointsOf(rows[unfinished]!).length - 1]]]));
}

/** The frames at which the points of the selected shapes have keys. */
export function selectedKeys(target: Target): number[] {
  const rows = storedRows(target);
  return animation.keyFrames([...wholeShapes(target).keys()].flatMap((at) => pointsOf(rows[at]!)));
}

export function toggleKey(target: Target): void {
  const [frame, chosen] = [frameOf(target.node), wholeShapes(target)];
  if (!selectedKeys(target).includes(frame)) {
    pointEditor(target, "Set Key", chosen, { frame })((point) => point);
    return;
  }
  const free = editable(target, chosen.keys());
  const rows = storedRows(target).map((row, at) =>
    free.has(at) ? withFields(row, { points: animation.unkeyAt(pointsOf(row), frame) }) : row,
  );
  storeRows(target, "Remove Key", rows);
}

/** It also ends the shape that is being drawn. One point is no shape, and goes. */
export function chooseTool(target: Target, tool: Tool): void {
  const unfinished = unfinishedOf(target);
  const left = storedRows(target)[unfinished];
  if (left) {
    selectShapes(target, [unfinished]);
    if (pointsOf(left).length < 2) deleteRows(target);
  }
  setRoto(target.node, { tool, unfinished: null });
}
