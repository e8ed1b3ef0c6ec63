import type { Comp } from "../../../comp/document.ts";
import { completeLayout } from "../../../comp/edits/layout.ts";
import { copyNodes, pasteNodes } from "../../../comp/edits/paste.ts";
import { saveComp } from "../../../comp/save.ts";
import { request } from "../../connection/index.ts";
import { showNukeReport } from "../../files/NukeReport.tsx";
import { getCatalog } from "../../store/index.ts";
import { reportError, toast } from "../../ui/index.ts";
import { describeNodes, getScope, selectedNames } from "../scope.ts";
import { addNodes, newNodeSpot } from "./add.ts";
import { addFootage, pathsOfFiles } from "./footage.ts";
import { readText } from "./read-text.ts";
import { deleteSelection, selectionWithCarried } from "./selection.ts";

const HAS_OWN_CLIPBOARD = "input:not([type=checkbox], [type=range]), textarea, [contenteditable], [role=dialog]";

const selectionAsText = (): string =>
  saveComp(copyNodes(completeLayout(getScope(), getCatalog()), selectionWithCarried()));

export function pasteComp(part: Comp, label: string = `Paste ${describeNodes(Object.keys(part.nodes))}`): void {
  const selected = selectedNames();
  const above = selected.length === 1 ? selected[0] : undefined;
  addNodes(label, (scope) => pasteNodes(scope, getCatalog(), part, newNodeSpot(), above));
}

async function pasteText(text: string): Promise<void> {
  const found = readText(text, getCatalog());
  if (!found) toast("The clipboard holds neither nodes nor the path of a file.");
  else if ("paths" in found) await addFootage(found.paths, newNodeSpot());
  else {
    pasteComp(await request("migrate", { comp: found.comp }));
    if (found.report) await showNukeReport("Pasted from Nuke", found.report);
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
  const isOurs = ({ defaultPrevented }: ClipboardEvent): boolean =>
    !defaultPrevented && !document.activeElement?.closest(HAS_OWN_CLIPBOARD);

  function onCopy(event: ClipboardEvent): void {
    if (!isOurs(event) || getSelection()?.toString() || selectedNames().length === 0) return;
    event.preventDefault();
    event.clipboardData?.setData("text/plain", selectionAsText());
    if (event.type === "cut") deleteSelection("Cut", selectionWithCarried());
  }

  function onPaste(event: ClipboardEvent): void {
    if (!isOurs(event) || !event.clipboardData) return;
    event.preventDefault();
    const paths = pathsOfFiles(event.clipboardData);
    const text = event.clipboardData.getData("text/plain");
    (paths.length > 0 ? addFootage(paths, newNodeSpot()) : pasteText(text)).catch(reportError);
  }

  const { signal } = listening;
  addEventListener("copy", onCopy, { signal });
  addEventListener("cut", onCopy, { signal });
  addEventListener("paste", onPaste, { signal });
  return () => listening.abort();
}
