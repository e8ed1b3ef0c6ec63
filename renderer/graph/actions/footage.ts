import { createNode } from "../../../comp/edits/create.ts";
import { findOp } from "../../../comp/op-lookup.ts";
import { desktop, request } from "../../connection/index.ts";
import { resolvePath } from "../../files/paths.ts";
import { compFolder } from "../../files/pick-file.tsx";
import { getCatalog } from "../../store/index.ts";
import { toast } from "../../ui/index.ts";
import { type Point, rounded } from "../drawing/geometry.ts";
import { addNodes, introduce } from "./add.ts";
import { pathsIn } from "./read-text.ts";

/** Adds one Read for each sequence, still or movie among these files and folders. */
export async function addFootage(paths: readonly string[], at: Point): Promise<void> {
  const footage = await request("foldPaths", { paths: paths.map((path) => resolvePath(compFolder(), path)) });
  const read = findOp(getCatalog(), { op: "Read" });
  if (!read || footage.length === 0) return toast("There is no footage there.", { level: "warning" });
  const [first] = addNodes(footage.length === 1 ? "Add Read" : `Add ${footage.length} Reads`, (scope) => {
    let comp = scope;
    const names = footage.map(({ file }) => {
      const added = createNode(comp, getCatalog(), read, { knobs: { file }, selected: [], at: rounded(at) });
      comp = added.comp;
      return added.name;
    });
    return { comp, names };
  });
  introduce(first!);
}

/** Only the desktop app may know where a dropped file is. A browser is at most told so in text. */
export function pathsOfFiles({ files }: DataTransfer): string[] {
  return [...files].map((file) => desktop?.pathOf(file) ?? "").filter((path) => path !== "");
}

export async function dropFiles(dropped: DataTransfer, at: Point): Promise<void> {
  const known = pathsOfFiles(dropped);
  const paths = known.length > 0 ? known : pathsIn(dropped.getData("text/uri-list") || dropped.getData("text/plain"));
  if (paths) await addFootage(paths, at);
  else if (dropped.files.length > 0)
    toast("A browser does not say where a dropped file is. Press R, or paste its path.");
}
