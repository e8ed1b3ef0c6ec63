import { create } from "zustand";
import type { Comp } from "../../comp/document/document.ts";
import { folderOf, nameOf, resolvePath } from "../../comp/paths/spelling.ts";
import { desktop, request } from "../connection/index.ts";
import { getComp, markSaved, useDocument, useEngine } from "../store/index.ts";
import { ask, tellFailure, toast } from "../ui/index.ts";
import { planMove } from "./move.ts";
import { compFolder, pickFile } from "./pick-file.tsx";
import { refreshRecent } from "./recent.ts";
import { compTitle, isExample } from "./title.ts";

export const COMP_EXTENSION = "bipack";

export const isCompFile = (path: string): boolean => path.toLowerCase().endsWith(`.${COMP_EXTENSION}`);

/** What something else has done to the comp's file. If the file has gone, `held` is what it was known to hold. */
type DiskChange = { readonly file: string } & (
  | { readonly kind: "changed" }
  | { readonly kind: "gone"; readonly held: Comp | null }
);

/** It is set while the artist has yet to answer the news. */
export const useChangedOnDisk = create<{ readonly change: DiskChange | null }>(() => ({ change: null }));
export const forgetDiskChange = (): void => useChangedOnDisk.setState({ change: null });

/** A request would wait for the engine in silence, and the artist would take the comp for saved. */
export async function isCutOff(): Promise<boolean> {
  if (useEngine.getState().connection === "connected") return false;
  await tellFailure("Cannot save", "The engine is not connected. Use Download a Copy, at the top of the window.");
  return true;
}

/** `rewrite` makes a state of the comp fit for that file's folder. */
async function write(
  file: string,
  force: boolean,
  rewrite?: (comp: Comp) => Comp,
  skipHooks: boolean = false,
): Promise<"saved" | "conflict" | "failed"> {
  if (await isCutOff()) return "failed";
  try {
    const { opened } = useDocument.getState();
    const comp = rewrite?.(getComp()) ?? getComp();
    const { conflict, refusal, notice } = await request("save", { file, comp, force, skipHooks });
    if (refusal !== undefined) {
      const message = refusal[0]!.toUpperCase() + refusal.slice(1);
      const answer = await ask({ title: `${nameOf(file)} was not saved`, message, answers: ["Save Anyway"] });
      return answer ? write(file, force, rewrite, true) : "failed";
    }
    if (conflict) return "conflict";
    if (notice !== undefined) toast(`Saved, but ${notice}.`);
    if (useDocument.getState().opened === opened) markSaved(comp, file, rewrite);
    forgetDiskChange();
    refreshRecent();
    return "saved";
  } catch (error) {
    await tellFailure(`Cannot save ${nameOf(file)}`, error);
    return "failed";
  }
}

async function exists(file: string): Promise<boolean> {
  const listing = await request("listFolder", { folder: folderOf(file), foldSequences: true }).catch(() => undefined);
  return listing?.entries.some(({ name }) => name === nameOf(file)) ?? false;
}

function suggestedFile(): string {
  const { file } = useDocument.getState();
  if (file !== null && !isExample(file)) return file;
  const name = file === null ? `untitled.${COMP_EXTENSION}` : nameOf(file);
  return resolvePath(useEngine.getState().hello?.workingFolder ?? compFolder(), name);
}

/** This and `save` give false if the comp was not saved. */
export async function saveAs(): Promise<boolean> {
  if (await isCutOff()) return false;
  const picked = await pickFile({
    mode: "save",
    title: "Save Comp As",
    path: suggestedFile(),
    extensions: [COMP_EXTENSION],
  });
  if (picked === null) return false;
  const file = isCompFile(picked) ? picked : `${picked}.${COMP_EXTENSION}`;
  if (isExample(file)) {
    await tellFailure(
      `${nameOf(file)} is one of Bipack's examples`,
      "Save your copy in another folder, or under another name.",
    );
    return saveAs();
  }

  // The system's dialog has already asked about replacing the file that it gave.
  const isTaken = !(desktop && file === picked) && (await exists(file));
  const message = `${file} already exists. Replacing it loses what it holds.`;
  if (isTaken && !(await ask({ title: `Replace ${nameOf(file)}?`, message, answers: ["Replace"] }))) return false;

  return saveAsNewFile(file, isTaken || (desktop !== undefined && file === picked));
}

export async function saveAsNewFile(file: string, mayReplace: boolean): Promise<boolean> {
  const move = await planMove(file);
  const outcome = await write(file, mayReplace, move.rewrite);
  if (outcome === "conflict") await tellFailure(`Cannot save ${nameOf(file)}`, `${file} already exists.`);
  if (outcome === "saved") move.tell();
  return outcome === "saved";
}

export async function save(): Promise<boolean> {
  const { file } = useDocument.getState();
  if (file === null || isExample(file)) return saveAs();
  const outcome = await write(file, false);
  if (outcome !== "conflict") return outcome === "saved";
  const answer = await ask({
    title: `${nameOf(file)} has changed on disk`,
    message: "Something else has written this file since you opened or saved it. Overwriting loses those changes.",
    answers: ["Overwrite", "Save As…"],
    preferred: "Save As…",
  });
  if (answer === "Save As…") return saveAs();
  return answer === "Overwrite" && (await write(file, true)) === "saved";
}

/** Asks about unsaved changes. True if the comp may now be closed. */
export async function mayClose(): Promise<boolean> {
  const { file, dirty } = useDocument.getState();
  if (!dirty) return true;
  const answer = await ask({
    title: `Save the changes to ${compTitle(file)}?`,
    message: "If you don't save them, they will be lost.",
    answers: ["Don't Save", "Save"],
    preferred: "Save",
  });
  return answer === "Save" ? save() : answer === "Don't Save";
}
