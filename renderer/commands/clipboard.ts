import { reportError, toast } from "../ui/toast.ts";
import { editingPane, noteWork } from "./aim.ts";
import { allCommands, isEnabled, scopesOf, shortcutsOf } from "./registry.ts";

const HAS_OWN_CLIPBOARD = "input:not([type=checkbox], [type=range]), textarea, [contenteditable], [role=dialog]";
const SHORTCUTS = { cut: "Mod+X", copy: "Mod+C", paste: "Mod+V" };

const hasOwnClipboard = (): boolean => !!document.activeElement?.closest(HAS_OWN_CLIPBOARD);

/** Copy takes whichever was selected last: text, such as an error's, or a pane's own selection. */
export function deselectText(): void {
  if (!hasOwnClipboard()) getSelection()?.removeAllRanges();
}

async function answer(event: ClipboardEvent, shortcut: string): Promise<void> {
  const isPaste = event.type === "paste";
  if (event.defaultPrevented || !event.clipboardData || hasOwnClipboard()) return;
  if (!isPaste && getSelection()?.toString()) return;
  const pane = editingPane(shortcut);
  const command = allCommands().find(
    (each) => each.onClipboard && shortcutsOf(each).includes(shortcut) && scopesOf(each).some((at) => at === pane),
  );
  if (!command && isPaste) toast("Nothing can be pasted here. To paste nodes, point at the graph.");
  if (!command || !isEnabled(command)) return;
  event.preventDefault();
  noteWork();
  await command.onClipboard!(event.clipboardData);
}

/** The keys go through the browser's own events, which need no permission. */
export function listenToClipboard(): void {
  for (const [type, shortcut] of Object.entries(SHORTCUTS))
    addEventListener(type, (event) => answer(event as ClipboardEvent, shortcut).catch(reportError));
}
