import { nameOf, storedShapes, type Target } from "./shapes.ts";
import { getRoto, type Held, type Selection, setRoto } from "./state.ts";

type Shapes = readonly { readonly name?: unknown; readonly points: readonly unknown[] }[];

/** `open` shapes show their points without being selected. */
export function select(target: Target, selection: Selection, open: readonly number[] = []): void {
  const shapes = storedShapes(target).map((shape, at) => ({ name: nameOf(shape, at), size: shape.points.length }));
  setRoto(target.node, { held: { selection, open, shapes } });
}

export const selectShapes = (target: Target, shapes: readonly number[]): void =>
  select(target, new Map(shapes.map((shape) => [shape, []])));

/**
 * What is selected, now that an undo may have added, removed or moved shapes and points. It is never something else:
 * where a shape's selected points cannot be told from its others, it is only left open.
 */
export function heldIn(shapes: Shapes, held: Held): Pick<Held, "selection" | "open"> {
  const names = shapes.map(nameOf);
  function follow(index: number): number[] {
    const name = held.shapes[index]?.name ?? "";
    const isRenamed = !names.includes(name) && names.length === held.shapes.length && index < names.length;
    const found = names[index] === name || isRenamed ? index : names.indexOf(name);
    return found < 0 ? [] : [found];
  }
  const [selection, open] = [new Map<number, readonly number[]>(), held.open.flatMap(follow)];
  for (const [index, points] of held.selection) {
    for (const at of follow(index)) {
      if (points.length === 0 || shapes[at]!.points.length === held.shapes[index]!.size) selection.set(at, points);
      else open.push(at);
    }
  }
  return { selection, open };
}

export const heldOf = (target: Target): Pick<Held, "selection" | "open"> =>
  heldIn(storedShapes(target), getRoto(target.node).held);

export const selectionOf = (target: Target): Selection => heldOf(target).selection;

/** The shapes whose points are drawn. */
export function shownOf(target: Target): number[] {
  const { selection, open } = heldOf(target);
  return [...selection.keys(), ...open];
}

export const hasPoints = (selection: Selection): boolean => [...selection.values()].some(({ length }) => length > 0);
