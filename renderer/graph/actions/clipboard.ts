import { completeLayout } from "../../../comp/edits/layout.ts";
import { copyNodes } from "../../../comp/edits/paste.ts";
import { saveComp } from "../../../comp/file/save.ts";
import { currentPane } from "../../commands/keyboard.ts";
import { request } from "../../connection/index.ts";
import { packed } from "../../files/move.ts";
import { showNukeReport } from "../../files/NukeReport.tsx";
import { getCatalog, useSession } from "../../store/index.ts";
import { reportError, toast } from "../../ui/index.ts";
import { getScope, selectedNames } from "../scope.ts";
import { newNodeSpot, pasteComp } from "./add.ts";
import { addFiles, pathsOfFiles } from "./files.ts";
import { readText } from "./read-text.ts";
import { deleteSelection, selectionWithCarried } from "./selection.ts";

const HAS_OWN_CLIPBOARD = "input:not([type=checkbox], [type=range]), textarea, [contenteditable], [role=dialog]";

const selectionAsText = (): string =>
  saveComp(packed(copyNodes(completeLayout(getScope(), getCatalog()), selectionWithCarried())));

async function pasteText(text: string): Promise<void> {
  const found = readText(text, getCatalog());
  if (!found) toast("The clipboard holds neither nodes nor the path of a file.");
  else if ("paths" in found) await addFiles(found.paths, newNodeSpot());
  else {
    const pathNow = pasteComp(await request("migrate", { comp: found.comp }));
    if (found.report) await showNukeReport("Pasted from Nuke", found.report, pathNow);
  }
}

export const copy = (): Promise<void> => navigator.clipboard.writeText(selectionAsText());
export const paste = async (): Promise<void> => pasteText(await navigator.clipboard.readText());

export async function cut(): Promise<void> {
  const names = selectionWithCarried();
  await copy();
  deleteSelection("Cut", names);
}

/** The keys go through the browser's own events, which need no permission. Gives the function that stops listening. */
export function listenToClipboard(): () => void {
  const listening = new AbortController();
  const hasOwnClipboard = (): boolean => !!document.activeElement?.closest(HAS_OWN_CLIPBOARD);
  const isOurs = ({ defaultPrevented }: ClipboardEvent): boolean => !defaultPrevented && !hasOwnClipboard();

  function onCopy(event: ClipboardEvent): void {
    if (!isOurs(event) || getSelection()?.toString() || selectedNames().length === 0) return;
    // Over the curves or the viewer, it is keys or points that the artist has in mind.
    if (event.type === "cut" && (currentPane() ?? "graph") !== "graph") return;
    event.preventDefault();
    event.clipboardData?.setData("text/plain", selectionAsText());
    if (event.type === "cut") deleteSelection("Cut", selectionWithCarried());
  }

  function onPaste(event: ClipboardEvent): void {
    if (!isOurs(event) || !event.clipboardData) return;
    event.preventDefault();
    const paths = pathsOfFiles(event.clipboardData);
    const text = event.clipboardData.getData("text/plain");
    (paths.length > 0 ? addFiles(paths, newNodeSpot()) : pasteText(text)).catch(reportError);
  }

  const { signal } = listening;
  addEventListener("copy", onCopy, { signal });
  addEventListener("cut", onCopy, { signal });
  addEventListener("paste", onPaste, { signal });
  // Copy takes whichever was selected last: text, such as an error's, or nodes.
  const stopFollowing = useSession.subscribe((now, before) => {
    if (now.selection !== before.selection && !hasOwnClipboard()) getSelection()?.removeAllRanges();
  });
  signal.addEventListener("abort", stopFollowing);
  return () => listening.abort();
}
