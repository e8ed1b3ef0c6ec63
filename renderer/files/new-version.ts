import type { Comp } from "../../comp/document/document.ts";
import { setKnob } from "../../comp/edits/index.ts";
import { folderOf, nameOf, resolvePath } from "../../comp/paths/spelling.ts";
import { storedPaths } from "../../comp/paths/stored-paths.ts";
import { nextVersionOf, versionIn } from "../../comp/paths/version.ts";
import { request } from "../connection/index.ts";
import { edit, getCatalog, getComp, useDocument } from "../store/index.ts";
import { toast } from "../ui/index.ts";
import { isCutOff, saveAs, saveAsNewFile } from "./save.ts";
import { isExample } from "./title.ts";

/** Warns of the Writes that spell out the old version, since they would replace its renders. */
function tellOfOldRenders(saved: string, version: string | undefined): void {
  const mark = new RegExp(`(?<![a-z])${version}(?!\\d)`, "gi");
  const paths = storedPaths(getComp(), getCatalog());
  const writes = paths.filter(({ role, text }) => version && role === "write" && text.search(mark) >= 0);
  if (writes.length === 0) {
    toast(saved);
    return;
  }
  // A Read of what the comp writes follows its Write.
  const changed = paths.filter(({ text }) => writes.some((write) => write.text === text));
  const follow = (comp: Comp): Comp =>
    changed.reduce(
      (all, { node, knob, text }) => setKnob(all, node, knob, text.replace(mark, "$${comp.version}")),
      comp,
    );
  toast(`${saved}, but ${writes.map(({ node }) => node).join(", ")} would still write over ${version}.`, {
    level: "warning",
    action: { title: "Follow the Version", run: () => edit("Follow the Version", follow) },
  });
}

/** The file that was open stays as it was last saved, and no other is replaced. */
export async function saveNewVersion(): Promise<boolean> {
  const { file } = useDocument.getState();
  if (file === null || isExample(file)) return saveAs();
  if (await isCutOff()) return false;
  const folder = folderOf(file);
  // If the folder cannot be listed, saving says why.
  const listing = await request("listFolder", { folder, foldSequences: false }).catch(() => undefined);
  const name = nextVersionOf(nameOf(file), listing?.entries.map((entry) => entry.name) ?? []);
  const isSaved = await saveAsNewFile(resolvePath(folder, name), false);
  if (isSaved) tellOfOldRenders(`Saved ${name}`, versionIn(nameOf(file)));
  return isSaved;
}
