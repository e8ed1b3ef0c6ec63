import { animation, compSettings, frameOf, toast } from "bipack/ui";
import { type Keying, type StoredPoint, type StoredShape, storePoints } from "./keying.ts";
import type { Point, Station } from "./model.ts";
import { storeNewPoint } from "./new-point.ts";
import { hasPoints, select, selectionOf, selectShapes } from "./selection.ts";
import { keying, nameOf, shapesAt, storedShapes, storeShapes, type Target } from "./shapes.ts";
import { getRoto, type Selection, setRoto, type Tool } from "./state.ts";

export type PointChange = (points: readonly Point[], index: number) => Point;

/** The selected points, or if there are none, every point of the selected shapes. */
function chosenPoints(target: Target): Selection {
  const [selection, shapes] = [selectionOf(target), storedShapes(target)];
  if (hasPoints(selection)) return new Map([...selection].filter(([, points]) => points.length > 0));
  return new Map([...selection.keys()].map((shape) => [shape, [...shapes[shape]!.points.keys()]]));
}

const holdsExpression = (stored: unknown): boolean =>
  animation.expressionOf(stored) !== undefined ||
  (stored instanceof Object && Object.values(stored).some(holdsExpression));

/** Gives a function that changes points from how they are now, however often a drag calls it. */
export function pointEditor(
  target: Target,
  verb: string,
  chosen: Selection = chosenPoints(target),
  frame: Keying = keying(target),
): (change: PointChange) => void {
  const [stored, shapes] = [storedShapes(target), shapesAt(target)];
  let mustWarn = [...chosen].some(([shape, points]) => points.some((at) => holdsExpression(stored[shape]?.points[at])));
  return (change) => {
    if (mustWarn)
      toast(`What follows an expression in ${target.node}.${target.knob} stays as it is.`, { level: "warning" });
    mustWarn = false;
    const changed = stored.map((shape, index) => {
      const [indexes, before] = [chosen.get(index), shapes?.[index]?.points];
      if (!indexes || !before) return shape;
      const after = before.map((point, at) => (indexes.includes(at) ? change(before, at) : point));
      return { ...shape, points: storePoints(shape.points, before, after, frame) };
    });
    storeShapes(target, verb, changed);
  };
}

function freeName(shapes: readonly StoredShape[], stem: string): string {
  const taken = new Set(shapes.map(nameOf));
  let number = 1;
  while (taken.has(stem + number)) number++;
  return stem + number;
}

export const withNewShape = (
  target: Target,
  shapes: readonly StoredShape[],
  stem: string,
  points: readonly Point[],
): StoredShape[] => [...shapes, { name: freeName(shapes, stem), points: storePoints([], [], points, keying(target)) }];

function changePoints(target: Target, verb: string, change: (shape: StoredShape, at: number) => unknown): void {
  const selection = selectionOf(target);
  const shapes = storedShapes(target).map((shape, at) =>
    selection.has(at) ? { ...shape, points: change(shape, at) as StoredPoint[] } : shape,
  );
  storeShapes(target, verb, shapes);
}

export function addPoint(target: Target, shape: number, station: Station): void {
  const { first, last } = compSettings();
  const evaluated = new Map<number, readonly Point[]>();
  function pointsAt(frame: number): readonly Point[] {
    if (!evaluated.has(frame)) evaluated.set(frame, (shapesAt(target, frame) ?? shapesAt(target)!)[shape]!.points);
    return evaluated.get(frame)!;
  }
  selectShapes(target, [shape]);
  changePoints(target, "Add Point", ({ points }) => storeNewPoint(points, station, pointsAt, [first, last]));
  select(target, new Map([[shape, [station.after + 1]]]));
}

export function deleteShapes(target: Target, verb: string = "Delete Shapes"): void {
  const selection = selectionOf(target);
  storeShapes(
    target,
    verb,
    storedShapes(target).filter((_, at) => !selection.has(at)),
  );
  selectShapes(target, []);
  setRoto(target.node, { unfinished: null });
}

/**
 * A shape goes with its last but one point, unless it is still being drawn. One that loses points stays open but not
 * selected, or the next Delete would take it whole.
 */
export function deleteSelected(target: Target): void {
  const [selection, stored] = [selectionOf(target), storedShapes(target)];
  if (!hasPoints(selection)) {
    deleteShapes(target);
    return;
  }
  const { unfinished } = getRoto(target.node);
  const shapes = stored.flatMap((shape, index) => {
    if (!selection.get(index)?.length) return [shape];
    const points = shape.points.filter((_, at) => !selection.get(index)!.includes(at));
    return points.length >= (index === unfinished ? 1 : 2) ? [{ ...shape, points }] : [];
  });
  storeShapes(target, "Delete Points", shapes);
  if (shapes.length < stored.length) {
    selectShapes(target, []);
    setRoto(target.node, { unfinished: null });
  } else if (unfinished === null) select(target, new Map(), [...selection.keys()]);
  else select(target, new Map([[unfinished, [shapes[unfinished]!.points.length - 1]]]));
}

/** The lowest first, each with its name. */
export function selectedShapes(target: Target): StoredShape[] {
  const selection = selectionOf(target);
  return storedShapes(target).flatMap((shape, at) => (selection.has(at) ? { ...shape, name: nameOf(shape, at) } : []));
}

/** Puts shapes on top, and selects them. One whose name is taken gets the next free number. */
export function addCopies(target: Target, verb: string, copies: readonly StoredShape[]): void {
  const shapes = [...storedShapes(target)];
  const added = copies.map((copy) => {
    const wanted = nameOf(copy, shapes.length);
    const name = shapes.map(nameOf).includes(wanted) ? freeName(shapes, wanted.replace(/\d+$/, "")) : wanted;
    return shapes.push({ ...copy, name }) - 1;
  });
  storeShapes(target, verb, shapes);
  selectShapes(target, added);
}

export const duplicateShapes = (target: Target): void => addCopies(target, "Duplicate Shapes", selectedShapes(target));

/** Moves the selected shapes one place towards the top (1) or the bottom (-1). */
export function reorder(target: Target, step: 1 | -1): void {
  const selection = selectionOf(target);
  const rows = storedShapes(target).map((shape, at) => ({ shape, points: selection.get(at) }));
  for (const at of [...selection.keys()].sort((a, b) => (b - a) * step)) {
    const other = rows[at + step];
    if (other && !other.points) [rows[at], rows[at + step]] = [other, rows[at]!];
  }
  storeShapes(
    target,
    "Reorder Shapes",
    rows.map(({ shape }) => shape),
  );
  select(target, new Map(rows.flatMap(({ points }, at) => (points ? [[at, points]] : []))));
  setRoto(target.node, { unfinished: null });
}

/** The frames at which the selected shapes have keys. */
export function selectedKeys(target: Target): number[] {
  const selection = selectionOf(target);
  return animation.keyFrames(storedShapes(target).flatMap((shape, at) => (selection.has(at) ? shape.points : [])));
}

export function toggleKey(target: Target): void {
  const frame = frameOf(target.node);
  if (selectedKeys(target).includes(frame))
    changePoints(target, "Remove Key", ({ points }) => animation.unkeyAt(points, frame));
  else pointEditor(target, "Set Key", selectionOf(target), frame)((points, at) => points[at]!);
}

/** It also ends the shape that is being drawn. One point is no shape, and goes. */
export function chooseTool(target: Target, tool: Tool): void {
  const { unfinished } = getRoto(target.node);
  const left = unfinished === null ? undefined : storedShapes(target)[unfinished];
  if (left) selectShapes(target, [unfinished!]);
  if (left && left.points.length < 2) deleteShapes(target);
  setRoto(target.node, { tool, unfinished: null });
}
