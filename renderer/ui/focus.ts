let wasPointer = false;

globalThis.addEventListener?.("pointerdown", () => (wasPointer = true), { capture: true });
globalThis.addEventListener?.("keydown", () => (wasPointer = false), { capture: true });

/**
 * For a list's `onCloseAutoFocus`. After a pick with the mouse, its button must not take the focus: it would keep the
 * arrows and Space for itself, and a select would take R, meant for the red channel, as a choice.
 */
export function returnFocusOnlyToKeys(event: Event): void {
  if (wasPointer) event.preventDefault();
}

/** A right-click focuses the field under it, which would get the focus back from the menu and keep every key. */
export function dropFocusOfClick(): void {
  if (wasPointer) (document.activeElement as HTMLElement | null)?.blur();
}
