import { completeLayout } from "../../../comp/edits/layout.ts";
import { copyNodes } from "../../../comp/edits/paste.ts";
import { saveComp } from "../../../comp/file/save.ts";
import { deselectText } from "../../commands/clipboard.ts";
import { request } from "../../connection/index.ts";
import { packed } from "../../files/move.ts";
import { showNukeReport } from "../../files/NukeReport.tsx";
import { getCatalog, useSession } from "../../store/index.ts";
import { toast } from "../../ui/index.ts";
import { getScope } from "../scope.ts";
import { newNodeSpot, pasteComp } from "./add.ts";
import { addFiles, pathsOfFiles } from "./files.ts";
import { readText } from "./read-text.ts";
import { deleteSelection, selectionWithCarried } from "./selection.ts";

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

export const copyTo = (clipboard: DataTransfer): void => clipboard.setData("text/plain", selectionAsText());

export function cutTo(clipboard: DataTransfer): void {
  copyTo(clipboard);
  deleteSelection("Cut", selectionWithCarried());
}

export function pasteFrom(clipboard: DataTransfer): Promise<void> {
  const paths = pathsOfFiles(clipboard);
  return paths.length > 0 ? addFiles(paths, newNodeSpot()) : pasteText(clipboard.getData("text/plain"));
}

/** Nodes that are selected take the place of selected text. Gives the function that stops that. */
export const deselectTextForNodes = (): (() => void) =>
  useSession.subscribe((now, before) => now.selection !== before.selection && deselectText());
