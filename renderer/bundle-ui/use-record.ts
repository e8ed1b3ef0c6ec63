// Which part the artist is using, and what it has done to the comp since their last press. `faults.ts` needs both.

import type { History } from "../../comp/history/history.ts";
import { cancelGesture, restoreHistory, useDocument } from "../store/index.ts";
import type { Part } from "./parts.ts";

const getHistory = (): History => useDocument.getState().history;

let clock = 0;
/** When each part last had an event or came on the screen, by `clock`. */
const times = new WeakMap<Part, number>();
let inUse: Part | undefined;
/** A run of edits by `inUse` that nothing else has come between. */
let edits: { readonly before: History; readonly after: History } | undefined;

export const lastUsedPart = (): Part | undefined => inUse;

/** The pointer or a key has reached a part. During a drag, the part that was pressed stays in use. */
export function noteUse(part: Part): void {
  if (getHistory().mark && part !== inUse) return;
  if (part !== inUse) edits = undefined;
  inUse = part;
  times.set(part, ++clock);
}

/** Parts that come on the screen together cannot be told apart until one is used. */
export const noteShown = (part: Part): void => void times.set(part, clock + 0.5);

/** A new press of a key or a button: all that was done before it is finished work. */
export function notePress(): void {
  if (!getHistory().mark) [inUse, edits] = [undefined, undefined];
  clock++;
}

export function usedLast(parts: readonly Part[]): Part[] {
  const latest = Math.max(...parts.map((part) => times.get(part) ?? 0));
  return parts.filter((part) => (times.get(part) ?? 0) === latest);
}

/** Every edit that a bundle makes goes through this. */
export function recordEdit(change: () => void): void {
  const before = edits?.after === getHistory() ? edits.before : getHistory();
  try {
    change();
  } finally {
    edits = { before, after: getHistory() };
  }
}

/** Takes back what a part has done since the last press, and ends its drag. A drag that was finished stays. */
export function rollBack(part: Part): void {
  if (part !== inUse) return;
  if (edits?.after === getHistory()) restoreHistory(edits.before);
  cancelGesture();
}
