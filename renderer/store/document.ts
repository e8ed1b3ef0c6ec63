import { create } from "zustand";
import { type Comp, type CompNode, FORMAT_VERSION, nodeAt } from "../../comp/document/document.ts";
import * as histories from "../../comp/history/history.ts";
import { isEmptyPatch, patchBetween } from "../../comp/history/patch.ts";
import { rewriteHistory } from "../../comp/history/rewrite.ts";
import { resolveSettings } from "../../comp/settings/settings.ts";
import type { Settings } from "../../sdk/context.ts";

export interface DocumentState {
  readonly history: histories.History;
  /** Null until the comp is first saved. */
  readonly file: string | null;
  /** What the file holds, or null if that is not known. */
  readonly saved: Comp | null;
  readonly dirty: boolean;
  /** The step after which the comp is what the file holds, or null if no step is known to lead there. */
  readonly savedAfter: histories.Step | "start" | null;
  /** Goes up whenever the comp, `file` or `dirty` changes. The server's answers name it. */
  readonly revision: number;
  /** Goes up whenever another comp is opened: the time for a pane to frame its view afresh. */
  readonly opened: number;
}

export const EMPTY_COMP: Comp = { bipack: FORMAT_VERSION, nodes: {} };

/** Read it freely. Change it only through the functions below. */
export const useDocument = create<DocumentState>(() => ({
  history: histories.startHistory(EMPTY_COMP),
  file: null,
  saved: EMPTY_COMP,
  dirty: false,
  savedAfter: "start",
  revision: 0,
  opened: 0,
}));

function savedAfterOf(now: DocumentState, dirty: boolean, before: DocumentState): DocumentState["savedAfter"] {
  const { past, mark } = now.history;
  if (!dirty && !mark) return past.at(-1) ?? "start";
  const isAnotherFile = now.saved !== before.saved || now.opened !== before.opened;
  // A full history forgets its oldest step, and then starts from another state.
  const hasLostStart = before.savedAfter === "start" && past.length === histories.MAX_STEPS;
  return isAnotherFile || hasLostStart ? null : before.savedAfter;
}

function update(changes: Partial<Omit<DocumentState, "dirty" | "savedAfter" | "revision">>): void {
  const before = useDocument.getState();
  const after = { ...before, ...changes };
  const { comp } = after.history;
  const dirty = after.saved === null || !isEmptyPatch(patchBetween(after.saved, comp));
  const isSame =
    comp === before.history.comp &&
    after.file === before.file &&
    after.opened === before.opened &&
    dirty === before.dirty;
  const savedAfter = savedAfterOf(after, dirty, before);
  useDocument.setState({ ...after, dirty, savedAfter, revision: before.revision + (isSame ? 0 : 1) });
}

function step(move: (history: histories.History) => histories.History): void {
  const before = useDocument.getState().history;
  const history = move(before);
  if (history !== before) update({ history });
}

/** The one way to change the comp. `label` follows "Undo" in the menu: `Set Grade1.gamma`, `Delete 3 Nodes`. */
export function edit(label: string, change: (comp: Comp) => Comp): void {
  step((history) => histories.record(history, label, change(history.comp)));
}

/** Makes a change part of the last undo step, of which it is a consequence. */
export function amendLastEdit(change: (comp: Comp) => Comp): void {
  step((history) => {
    const label = history.past.at(-1)?.label;
    if (label === undefined || history.mark) return history;
    return histories.record(histories.undo(history), label, change(history.comp));
  });
}

/** Every edit until `commitGesture` is one undo step. Escape calls `cancelGesture`. */
export const beginGesture = (label: string): void => step((history) => histories.setMark(history, label));
export const commitGesture = (): void => step(histories.commitMark);
export const cancelGesture = (): void => step(histories.returnToMark);
/** A drag that finds this false has been cancelled, and must make no more edits. */
export const isInGesture = (): boolean => useDocument.getState().history.mark !== undefined;

/** An edit that comes from a slow job waits for this, so that it is not lost with a cancelled drag. */
export async function gestureEnded(): Promise<void> {
  while (isInGesture()) {
    await new Promise<void>((resolve) => {
      const stop = useDocument.subscribe(() => resolve(stop()));
    });
  }
}

/** Forgets every step since `history`, so that not even redo brings it back. */
export const restoreHistory = (history: histories.History): void => step(() => history);

export const undo = (): void => step(histories.undo);
export const redo = (): void => step(histories.redo);
export const goToStep = (done: number): void => step((history) => histories.goToStep(history, done));

/** Starts on another comp, with no history. Recovered work has no `saved`. */
export function loadDocument(comp: Comp, file: string | null, saved: Comp | null = comp): void {
  update({ history: histories.startHistory(comp), file, saved, opened: useDocument.getState().opened + 1 });
}

/** Where the file is in another folder, `rewrite` changes every state that undo and redo can reach, as it did `saved`. */
export function markSaved(saved: Comp | null, file: string, rewrite?: (comp: Comp) => Comp): void {
  const { history } = useDocument.getState();
  update({ saved, file, history: rewrite ? rewriteHistory(history, rewrite) : history });
}

export const getComp = (): Comp => useDocument.getState().history.comp;

/** Redraws only when the selected value changes, so select something narrow, and never a new object. */
export const useComp = <T>(select: (comp: Comp) => T): T => useDocument((state) => select(state.history.comp));

export const useNode = (name: string): CompNode | undefined => useComp((comp) => nodeAt(comp, name));

let resolved = { from: EMPTY_COMP.settings, settings: resolveSettings(EMPTY_COMP) };

/** With their defaults filled in. It is the same object until they change. */
export function settingsOf(comp: Comp): Settings {
  if (resolved.from !== comp.settings) resolved = { from: comp.settings, settings: resolveSettings(comp) };
  return resolved.settings;
}

export const useSettings = (): Settings => useComp(settingsOf);
