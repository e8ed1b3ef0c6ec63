import { cancelGesture, isInGesture } from "../store/index.ts";
import { isDialogOpen } from "../ui/Dialog.tsx";
import { currentPane, EDITING_KEYS, editingPane, followPointer, noteWork } from "./aim.ts";
import { listenToClipboard } from "./clipboard.ts";
import { allCommands, type Command, isEnabled, scopesOf, shortcutsOf } from "./registry.ts";
import { runCommand } from "./run.ts";
import { matchesShortcut } from "./shortcut.ts";

const TEXT_FIELD = "textarea, [contenteditable], input:not([type=checkbox], [type=range], [type=radio])";
const CONTROL = "button, select, input, a, summary, [role=slider], [role=tab]";
const OVERLAY = "[role=dialog]:not(.popover), [role=menu], [role=listbox]";
const CONTROL_KEYS = /^(Tab|Enter| |Arrow\w+|Home|End)$/;
/** With these a browser would select every text in the window, make a bookmark, or search. */
const BROWSER_KEYS = ["Mod+A", "Mod+D", "Mod+G", "Mod+Shift+G"];

/** A field commits its text when it loses the focus, and Save must see that text. */
export function commitTyping(): void {
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && focused.matches(TEXT_FIELD)) focused.blur();
}

/** The pane's own command wins over a global one. */
function commandFor(event: KeyboardEvent): Command | undefined {
  const editingKey = EDITING_KEYS.find((shortcut) => matchesShortcut(shortcut, event));
  const pane = editingKey === undefined ? currentPane() : editingPane(editingKey);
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

  followPointer();
  listenToClipboard();
  addEventListener("pointermove", () => {
    isTabbing = false;
  });
  addEventListener("keydown", ({ key }) => key === "Escape" && isInGesture() && cancelGesture(), { capture: true });

  addEventListener("keydown", (event) => {
    const target = event.target as Element;
    if (event.defaultPrevented || event.isComposing || isDialogOpen() || target.closest(OVERLAY)) return;
    if (isTabbing && CONTROL_KEYS.test(event.key) && target.matches(CONTROL)) return;
    const command = commandFor(event);
    const isTyping = target.matches(TEXT_FIELD) || target.closest(".popover") !== null;
    if (!command || command.onClipboard || (isTyping && !command.whileTyping)) {
      isTabbing ||= event.key === "Tab";
      const isForBrowser = BROWSER_KEYS.some((shortcut) => matchesShortcut(shortcut, event));
      if (isForBrowser && !target.matches(TEXT_FIELD)) event.preventDefault();
      return;
    }
    event.preventDefault();
    commitTyping();
    noteWork();
    if (!event.repeat || command.repeats) void runCommand(command.id);
  });
}
