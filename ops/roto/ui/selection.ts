import { shapesAt, storedRows, type Target } from "./shapes.ts";
import { getRoto, type Held, type Selection, setRoto } from "./state.ts";
import { pointsOf } from "./tree.ts";

const summaryOf = (target: Target): Held["shapes"] =>
  storedRows(target).map((row) => ({ name: row.name, size: pointsOf(row).length }));

/** `open` shapes show their points without being selected. */
export function select(target: Target, selection: Selection, open: readonly number[] = []): void {
  setRoto(target.node, { held: { selection, open, shapes: summaryOf(target) } });
}

export const selectShapes = (target: Target, shapes: readonly number[]): void =>
  select(target, new Map(shapes.map((shape) => [shape, []])));

/**
 * What is selected, now that an undo may have added, removed or moved shapes and points. It is never something else:
 * where a shape's selected points cannot be told from its others, it is only left open.
 */
export function heldOf(target: Target): Pick<Held, "selection" | "open"> {
  const [shapes, { held }] = [summaryOf(target), getRoto(target.node)];
  const names = shapes.map(({ name }) => name);
  function follow(index: number): number[] {
    const name = held.shapes[index]?.name ?? "";
    const isRenamed = !names.includes(name) && names.length === held.shapes.length && index < names.length;
    const found = names[index] === name || isRenamed ? index : names.indexOf(name);
    return found < 0 ? [] : [found];
  }
  const [selection, open] = [new Map<number, readonly number[]>(), held.open.flatMap(follow)];
  for (const [index, points] of held.selection) {
    for (const at of follow(index)) {
      if (points.length === 0 || shapes[at]!.size === held.shapes[index]!.size) selection.set(at, points);
      else open.push(at);
    }
  }
  return { selection, open };
}

export const selectionOf = (target: Target): Selection => heldOf(target).selection;

/** The row that was selected last. */
export const leadOf = (target: Target): number | undefined => [...selectionOf(target).keys()].at(-1);

/** The index of the shape that is being drawn, or -1. */
export const unfinishedOf = (target: Target): number =>
  storedRows(target).findIndex(({ name, isLayer }) => name === getRoto(target.node).unfinished && !isLayer);

/** Those of these rows that are not locked. */
export function editable(target: Target, indexes: Iterable<number>): Set<number> {
  const shapes = shapesAt(target);
  return new Set([...indexes].filter((at) => !shapes?.[at]?.isLocked));
}

/** The shapes whose points are drawn. */
export function shownOf(target: Target): number[] {
  const { selection, open } = heldOf(target);
  return [...selection.keys(), ...open];
}

export const hasPoints = (selection: Selection): boolean => [...selection.values()].some(({ length }) => length > 0);
