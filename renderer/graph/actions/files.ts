import { fileKnobOf, usualOpFor } from "../../../comp/document/op-roles.ts";
import { createNode } from "../../../comp/edits/create.ts";
import { nameOf } from "../../../comp/paths/spelling.ts";
import { showKnobs } from "../../../comp/show/defaults.ts";
import { isNukeFile } from "../../../nuke/recognise.ts";
import { desktop, request } from "../../connection/index.ts";
import { localPath } from "../../files/home.ts";
import { whileLoading } from "../../files/Loading.tsx";
import { showNukeReport } from "../../files/NukeReport.tsx";
import { openComp } from "../../files/open.ts";
import { compFolder } from "../../files/pick-file.tsx";
import { homeFolder } from "../../files/places.ts";
import { isCompFile } from "../../files/save.ts";
import { readTypedPath } from "../../files/typed-path.ts";
import { getCatalog, getComp, useEngine } from "../../store/index.ts";
import { isDialogOpen } from "../../ui/Dialog.tsx";
import { reportError, toast } from "../../ui/index.ts";
import { toGraph, viewCentre } from "../camera.ts";
import { type Point, rounded } from "../drawing/geometry.ts";
import { addNodes, introduce, pasteComp } from "./add.ts";
import { pathsIn } from "./read-text.ts";

/** Adds one reader for each sequence, still or movie among these files and folders. */
async function addFootage(paths: readonly string[], at: Point): Promise<void> {
  const footage = await request("foldPaths", { paths });
  const read = usualOpFor(getCatalog(), "reader");
  if (!read || footage.length === 0) return toast("There is no footage there.", { level: "warning" });
  const label = footage.length === 1 ? `Add ${read.name}` : `Add ${footage.length} ${read.name}s`;
  const [first] = addNodes(label, (scope) => {
    let comp = scope;
    const names = footage.map(({ file }) => {
      const knobs = { ...showKnobs(useEngine.getState().show, read), [fileKnobOf(read)!]: file };
      const added = createNode(comp, getCatalog(), read, { knobs, selected: [], at: rounded(at) });
      comp = added.comp;
      return added.name;
    });
    return { comp, names };
  });
  introduce(first!);
}

async function insertScript(file: string, at: Point): Promise<void> {
  const { comp, ...report } = await whileLoading(file, (signal) => request("importNuke", { file }, { signal }));
  await showNukeReport(`Imported ${nameOf(file)}`, report, pasteComp(comp, at));
}

/** Footage makes readers, and a Nuke script adds its nodes. A comp is opened, as is a script when there are no nodes yet. */
export async function addFiles(given: readonly string[], at: Point): Promise<void> {
  const paths = given.map((path) => readTypedPath(localPath(path), compFolder(), homeFolder()));
  const footage = paths.filter((path) => !isCompFile(path) && !isNukeFile(path));
  const [first] = paths;
  const isEmpty = Object.keys(getComp().nodes).length === 0;
  if (footage.length === 0 && paths.length === 1 && (isEmpty || isCompFile(first!)))
    return void (await openComp(first!));
  if (paths.some(isCompFile)) toast("A comp opens only when it is dropped alone.");
  if (footage.length > 0) await addFootage(footage, at);
  for (const script of paths.filter(isNukeFile)) await insertScript(script, at);
}

/** Only the desktop app may know where a dropped file is. A browser is at most told so in text. */
export function pathsOfFiles({ files }: DataTransfer): string[] {
  return [...files].map((file) => desktop?.pathOf(file) ?? "").filter((path) => path !== "");
}

async function dropFiles(dropped: DataTransfer, at: Point): Promise<void> {
  const known = pathsOfFiles(dropped);
  const paths = known.length > 0 ? known : pathsIn(dropped.getData("text/uri-list") || dropped.getData("text/plain"));
  if (paths) await addFiles(paths, at);
  else if (dropped.files.length > 0)
    toast("A browser does not say where a dropped file is. Press R, or paste its path.");
}

/** Files may be dropped anywhere in the window, and text on the graph. Gives the function that stops listening. */
export function listenToDrops(): () => void {
  const listening = new AbortController();
  const isOnGraph = ({ target }: DragEvent): boolean => target instanceof Element && !!target.closest(".graph");
  const isOurs = (event: DragEvent): boolean => isOnGraph(event) || !!event.dataTransfer?.types.includes("Files");

  function onDrop(event: DragEvent): void {
    if (!isOurs(event) || !event.dataTransfer || isDialogOpen()) return;
    event.preventDefault();
    const at = isOnGraph(event) ? toGraph([event.clientX, event.clientY]) : viewCentre();
    dropFiles(event.dataTransfer, at).catch(reportError);
  }

  addEventListener("dragover", (event) => isOurs(event) && event.preventDefault(), listening);
  addEventListener("drop", onDrop, listening);
  return () => listening.abort();
}
