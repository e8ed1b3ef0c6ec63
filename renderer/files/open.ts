import { configOfEnvironment } from "../../comp/colour/environment.ts";
import type { Comp } from "../../comp/document/document.ts";
import { setSettings } from "../../comp/edits/fields.ts";
import { nameOf, resolvePath } from "../../comp/paths/spelling.ts";
import { isNukeFile, NUKE_EXTENSIONS } from "../../nuke/recognise.ts";
import type { ImportReport } from "../../nuke/report.ts";
import { isCancelled, request } from "../connection/index.ts";
import { EMPTY_COMP, edit, getComp, loadDocument, markSaved, useDocument, useEngine } from "../store/index.ts";
import { ask, tellFailure } from "../ui/index.ts";
import { whileLoading } from "./Loading.tsx";
import { showNukeReport } from "./NukeReport.tsx";
import { pickFile } from "./pick-file.tsx";
import { refreshRecent } from "./recent.ts";
import { COMP_EXTENSION, forgetDiskChange, mayClose } from "./save.ts";
import { isExample } from "./title.ts";

/** Release 0.1.0 ignores `ocio` but refuses this working space, so it cannot render the comp in the wrong colours. */
export function withConfigOfEnvironment(comp: Comp): Comp {
  const { ocio: own, workingSpace = "scene_linear" } = comp.settings ?? {};
  const ocio = configOfEnvironment(useEngine.getState().hello?.env);
  return own === undefined && ocio ? setSettings(comp, { ocio, workingSpace }) : comp;
}

/** It starts from the show's template, if there is one. */
export async function newComp(): Promise<void> {
  if (!(await mayClose())) return;
  try {
    const start = useEngine.getState().show.template === undefined ? EMPTY_COMP : await request("template", null);
    loadDocument(withConfigOfEnvironment(start), null);
  } catch (error) {
    loadDocument(withConfigOfEnvironment(EMPTY_COMP), null);
    await tellFailure("Cannot open the show's template", error);
  }
}

/** A script's comp has no file, so that saving asks for one and can never replace the script. */
async function read(
  path: string,
  signal: AbortSignal,
): Promise<{ comp: Comp; file: string | null; report?: ImportReport }> {
  if (!isNukeFile(path)) return request("open", { file: path }, { signal });
  const { comp, ...report } = await request("importNuke", { file: path }, { signal });
  return { comp, file: null, report };
}

/** False if the artist cancels or the file cannot be read. The comp that was open then stays. */
export async function openComp(path: string): Promise<boolean> {
  if (!(await mayClose())) return false;
  try {
    const closing = getComp();
    const { comp, file, report } = await whileLoading(path, (signal) => read(path, signal));
    // An analysis may have ended meanwhile.
    if (getComp() !== closing && !(await mayClose())) return false;
    loadDocument(comp, file, file === null ? null : comp);
    if (report) await showNukeReport(`Imported ${nameOf(path)}`, report);
    return true;
  } catch (error) {
    if (!isCancelled(error)) await tellFailure(`Cannot open ${nameOf(path)}`, error);
    return false;
  } finally {
    refreshRecent();
  }
}

export async function browseForComp(): Promise<boolean> {
  const { file } = useDocument.getState();
  const path = isExample(file) ? resolvePath(useEngine.getState().hello?.workingFolder ?? "/", "") : undefined;
  const picked = await pickFile({
    mode: "open",
    title: "Open Comp",
    path,
    extensions: [COMP_EXTENSION, ...NUKE_EXTENSIONS],
  });
  return picked !== null && openComp(picked);
}

/** It is an edit like any other, so Undo brings the changes back. */
export async function revert(): Promise<void> {
  const { file, dirty, opened } = useDocument.getState();
  if (file === null) return;
  const message = "Your unsaved changes give way to the file on disk. Undo brings them back.";
  if (dirty && !(await ask({ title: `Revert ${nameOf(file)}?`, message, answers: ["Revert"], preferred: "Revert" })))
    return;
  try {
    const { comp } = await whileLoading(file, (signal) => request("open", { file }, { signal }));
    if (useDocument.getState().opened !== opened) return;
    edit("Reload from Disk", () => comp);
    markSaved(getComp(), file);
    forgetDiskChange();
  } catch (error) {
    if (!isCancelled(error)) await tellFailure(`Cannot open ${nameOf(file)}`, error);
  }
}
