import type { Comp } from "../document/document.ts";
import { applyPatch, type CompPatch, isEmptyPatch, patchBetween } from "./patch.ts";

export const MAX_STEPS = 2000;

export interface Step {
  readonly label: string;
  readonly undo: CompPatch;
  readonly redo: CompPatch;
}

/** A comp, with the ways back and forward. Steps are differences between comps, so no edit writes its own undo. */
export interface History {
  readonly comp: Comp;
  readonly past: readonly Step[];
  /** The next step to redo is last. */
  readonly future: readonly Step[];
  /** Where a gesture began. All that changes until it is committed is one step. */
  readonly mark?: { readonly label: string; readonly comp: Comp };
}

export const startHistory = (comp: Comp): History => ({ comp, past: [], future: [] });

export function record(history: History, label: string, comp: Comp): History {
  if (comp === history.comp) return history;
  return history.mark ? { ...history, comp } : commitMark({ ...setMark(history, label), comp });
}

export function setMark(history: History, label: string): History {
  return { ...commitMark(history), mark: { label, comp: history.comp } };
}

export function commitMark(history: History): History {
  const { comp, past, future, mark } = history;
  if (!mark) return history;
  const redo = patchBetween(mark.comp, comp);
  if (isEmptyPatch(redo)) return { comp, past, future };
  const step = { label: mark.label, redo, undo: patchBetween(comp, mark.comp) };
  return { comp, past: [...past.slice(1 - MAX_STEPS), step], future: [] };
}

export function returnToMark(history: History): History {
  const { past, future, mark } = history;
  return mark ? { comp: mark.comp, past, future } : history;
}

export function undo(history: History): History {
  const { comp, past, future } = commitMark(history);
  const step = past.at(-1);
  if (!step) return { comp, past, future };
  return { comp: applyPatch(comp, step.undo), past: past.slice(0, -1), future: [...future, step] };
}

export function redo(history: History): History {
  const { comp, past, future } = commitMark(history);
  const step = future.at(-1);
  if (!step) return { comp, past, future };
  return { comp: applyPatch(comp, step.redo), past: [...past, step], future: future.slice(0, -1) };
}

/** Undoes or redoes until `done` steps lie in the past, or as far as there are steps. */
export function goToStep(history: History, done: number): History {
  let moved = commitMark(history);
  while (moved.past.length > Math.max(0, done)) moved = undo(moved);
  while (moved.past.length < done && moved.future.length > 0) moved = redo(moved);
  return moved;
}
