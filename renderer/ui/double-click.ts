const nameOf = (button: Element | null | undefined): string | null | undefined =>
  button?.ariaLabel ?? button?.textContent;

/**
 * The second click of a double click counts only on the button that took the first, and only if that still does the
 * same. Otherwise it would cancel the job that the first began, or delete the row that has slid under the pointer.
 * A primary button starts a job, and so never counts twice.
 */
export function ignoreStrayDoubleClicks(): void {
  let first: { readonly button?: Element | null; readonly name?: string | null } = {};
  function filter(event: MouseEvent): void {
    const button = event.target instanceof Element ? event.target.closest("button") : null;
    if (event.detail <= 1) first = { button, name: nameOf(button) };
    else if (
      button &&
      (button !== first.button || nameOf(button) !== first.name || button.matches(".button-primary"))
    ) {
      event.preventDefault();
      event.stopPropagation();
    }
  }
  addEventListener("click", filter, { capture: true });
}
