import { cancelGesture, isInGesture } from "../store/index.ts";
import { isDialogOpen } from "../ui/Dialog.tsx";
import { allCommands, type Command, isEnabled, type PaneId, scopesOf, shortcutsOf } from "./registry.ts";
import { runCommand } from "./run.ts";
import { matchesShortcut } from "./shortcut.ts";

const TEXT_FIELD = "textarea, [contenteditable], input:not([type=checkbox], [type=range], [type=radio])";
const CONTROL = "button, select, input, a, summary, [role=slider], [role=tab]";
const OVERLAY = "[role=dialog], [role=menu], [role=listbox]";
const CONTROL_KEYS = /^(Tab|Enter| |Arrow\w+|Home|End)$/;

const paneOf = (target: EventTarget | null): PaneId | undefined =>
  target instanceof Element ? target.closest<HTMLElement>("[data-pane]")?.dataset.pane : undefined;

let hovered: PaneId | undefined;

/** The pane under the pointer, or else the one with the focus. */
export const currentPane = (): PaneId | undefined => hovered ?? paneOf(document.activeElement);

/** A field commits its text when it loses the focus, and Save must see that text. */
export function commitTyping(): void {
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && focused.matches(TEXT_FIELD)) focused.blur();
}

/** The pane's own command wins over a global one. */
function commandFor(event: KeyboardEvent, pane: PaneId | undefined): Command | undefined {
  const matches = allCommands().filter(
    (command) => shortcutsOf(command).some((shortcut) => matchesShortcut(shortcut, event)) && isEnabled(command),
  );
  const ofPane = matches.filter((command) => pane && scopesOf(command).includes(pane));
  return ofPane.find(({ overrides }) => overrides) ?? ofPane[0] ?? matches.find(({ scope }) => !scope);
}

/** Runs commands by their shortcuts. A control keeps a key for itself with `preventDefault`. */
export function listenForShortcuts(): void {
  // Someone who tabs between controls needs Tab, Space and the arrows for them, wherever the pointer rests.
  let isTabbing = false;

  addEventListener("pointerover", ({ target }) => {
    hovered = paneOf(target);
  });
  addEventListener("pointermove", () => {
    isTabbing = false;
  });
  addEventListener("keydown", ({ key }) => key === "Escape" && isInGesture() && cancelGesture(), { capture: true });

  addEventListener("keydown", (event) => {
    const target = event.target as Element;
    if (event.defaultPrevented || event.isComposing || isDialogOpen() || target.closest(OVERLAY)) return;
    if (isTabbing && CONTROL_KEYS.test(event.key) && target.matches(CONTROL)) return;
    const command = commandFor(event, currentPane());
    if (!command || command.nativeKey || (target.matches(TEXT_FIELD) && !command.whileTyping)) {
      isTabbing ||= event.key === "Tab";
      // The browser would select every text in the window, and Copy would then take that in place of the nodes.
      if (!target.matches(TEXT_FIELD) && matchesShortcut("Mod+A", event)) event.preventDefault();
      return;
    }
    event.preventDefault();
    commitTyping();
    if (!event.repeat || command.repeats) void runCommand(command.id);
  });
}
