import { useComp } from "bipack/ui";
import { storedStrokes } from "./knob.ts";
import { reselect } from "./reselect.ts";
import { getPaint, setPaint, usePaint } from "./state.ts";

/** The indexes of the selected strokes, in order. */
export const selectionOf = (node: string): readonly number[] => reselect(getPaint(node).held, storedStrokes(node));

export function useSelection(node: string): readonly number[] {
  usePaint(node);
  return useComp(() => selectionOf(node));
}

export function select(node: string, indexes: Iterable<number>): void {
  setPaint(node, { held: { indexes: [...new Set(indexes)].sort((a, b) => a - b), among: storedStrokes(node) } });
}

export function toggleSelected(node: string, index: number): void {
  const selection = new Set(selectionOf(node));
  if (!selection.delete(index)) selection.add(index);
  select(node, selection);
}
