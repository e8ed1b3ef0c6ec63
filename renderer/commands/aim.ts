// Which pane a key is aimed at. Every shortcut and clipboard event goes by this file.

import { allCommands, type PaneId, scopesOf, shortcutsOf } from "./registry.ts";

/** These remove nothing, so they still work when the pointer has drifted to a pane that has no selection. */
const DRIFTING_KEYS = ["Mod+C", "Mod+V", "Mod+D", "Mod+G", "Mod+Shift+G"];

/** The keys that act on a selection. Each goes to one pane, and to no other if that one has no use for it. */
export const EDITING_KEYS: readonly string[] = ["Delete", "Backspace", "Mod+A", "Mod+X", ...DRIFTING_KEYS];

/** A hand that rests on the mouse moves it less than this many pixels. */
const RESTING_REACH = 32;

interface Claim {
  readonly pane: PaneId;
  /** Whether an element in another pane stands for this one's selection, as a list of shapes does. */
  readonly covers: (element: Element) => boolean;
}

const claims = new Set<Claim>();
let hovered: { readonly element?: Element; readonly pane?: PaneId } = {};
let pointer = { x: 0, y: 0 };
let kept: { readonly pane: PaneId; readonly x: number; readonly y: number } | undefined;
let lastWorkedIn: PaneId = "graph";

const paneOf = (element: Element | null): PaneId | undefined =>
  element?.closest<HTMLElement>("[data-pane]")?.dataset.pane;

/** The pane under the pointer, or else the one with the focus. */
export const currentPane = (): PaneId | undefined => kept?.pane ?? hovered.pane ?? paneOf(document.activeElement);

/** Keeps the keys in a pane until the pointer moves on: for when a dialog has left it somewhere else. */
export function keepKeysIn(pane: PaneId): void {
  kept = { pane, ...pointer };
}

/** Gives a pane the editing keys, whatever commands it has. Gives the function that takes them back. */
export function claimEditingKeys(claim: Claim): () => void {
  claims.add(claim);
  return () => void claims.delete(claim);
}

/** A pane with a command for Delete needs no claim. */
const hasSelection = (pane: PaneId): boolean =>
  [...claims].some((claim) => claim.pane === pane) ||
  allCommands().some((command) => scopesOf(command).includes(pane) && shortcutsOf(command).includes("Delete"));

function selectionUnderPointer(): PaneId | undefined {
  const { element } = hovered;
  const pane = (!kept && element && [...claims].find(({ covers }) => covers(element))?.pane) || currentPane();
  return pane !== undefined && hasSelection(pane) ? pane : undefined;
}

/** The pane that one of the editing keys goes to. */
export function editingPane(shortcut: string): PaneId | undefined {
  const pane = selectionUnderPointer();
  if (pane !== undefined || !DRIFTING_KEYS.includes(shortcut)) return pane;
  return hasSelection(lastWorkedIn) ? lastWorkedIn : "graph";
}

/** Notes a press or a shortcut, so that Copy and Paste know which selection the artist has in mind. */
export function noteWork(): void {
  lastWorkedIn = selectionUnderPointer() ?? lastWorkedIn;
}

export function followPointer(): void {
  addEventListener("pointerover", ({ target }) => {
    const element = target instanceof Element ? target : undefined;
    hovered = { element, pane: paneOf(element ?? null) };
  });
  addEventListener("pointermove", ({ clientX: x, clientY: y }) => {
    pointer = { x, y };
    if (kept && Math.hypot(x - kept.x, y - kept.y) > RESTING_REACH) kept = undefined;
  });
  addEventListener("pointerdown", () => (kept = undefined), { capture: true });
  // By the release, the press has made its tool the active one.
  addEventListener("pointerup", noteWork, { capture: true });
}
