import type { Comp } from "../../../comp/document.ts";
import { addNode } from "../../../comp/edits/index.ts";
import type { Pasted } from "../../../comp/edits/paste.ts";
import { isAnnotation, isBuiltIn } from "../../../comp/edits/positions.ts";
import { insertOnWire } from "../../../comp/edits/splice.ts";
import type { Inlet } from "../../../comp/edits/wiring.ts";
import { findOp } from "../../../comp/op-lookup.ts";
import { pickFile } from "../../files/pick-file.tsx";
import { getCatalog, openPanel, useSession, viewNode } from "../../store/index.ts";
import { bringIntoView, focusPoint, toGraph } from "../camera.ts";
import { nearestOnLine, type Point, rounded } from "../drawing/geometry.ts";
import { boundsOfNodes, getDrawing } from "../drawing/store.ts";
import { editGraph, getScope, pathOf, selectedNames, selectNames } from "../scope.ts";
import type { Entry } from "./entries.ts";
import { isCoreOp, place } from "./placing.ts";

export const newNodeSpot = (): Point => rounded(toGraph(focusPoint()));

/** Makes an edit that adds nodes, then selects them and shows them. Gives their names. */
export function addNodes(label: string, add: (scope: Comp) => Pasted): readonly string[] {
  let names: readonly string[] = [];
  editGraph(label, (scope) => {
    const added = add(scope);
    names = added.names;
    return added.comp;
  });
  if (names.length === 0) return names;
  selectNames(names);
  bringIntoView(boundsOfNodes(names));
  return names;
}

/** Opens a new node's panel. The first picture of a comp goes straight to the viewer. */
export function introduce(name: string): void {
  const node = getScope().nodes[name];
  if (isBuiltIn(node, "Dot")) return;
  openPanel(pathOf(name));
  if (!isAnnotation(node) && Object.keys(useSession.getState().slots).length === 0) viewNode(pathOf(name));
}

/** The entry, with the file that a Read or a Write asks for. Null if the artist thinks better of a Read. */
async function withFile(entry: Entry): Promise<Entry | null> {
  const mode = isCoreOp(entry, "Read") ? "open" : "save";
  const file = await pickFile({ mode, title: mode === "open" ? "Read Footage" : "Write To", footage: true });
  if (file !== null) return { ...entry, knobs: { ...entry.knobs, file } };
  // A Write is often placed before its file is decided.
  return mode === "save" ? entry : null;
}

const asksForFile = (entry: Entry): boolean =>
  (isCoreOp(entry, "Read") || isCoreOp(entry, "Write")) && entry.knobs?.file === undefined;

export type Placing = (scope: Comp, entry: Entry) => Pasted;

/** By default, it goes under the selection, or else where the pointer is now. */
export async function addEntry(chosen: Entry, placing: Placing = usualPlacing()): Promise<void> {
  const entry = asksForFile(chosen) ? await withFile(chosen) : chosen;
  const [first] = entry ? addNodes(`Add ${entry.title}`, (scope) => placing(scope, entry)) : [];
  if (first !== undefined) introduce(first);
}

export function usualPlacing(): Placing {
  const [at, selected] = [newNodeSpot(), selectedNames()];
  return (scope, entry) => place(scope, entry, at, selected);
}

/** Gives the Dot's name. */
export function addDotOnWire(inlet: Inlet, near: Point): string | undefined {
  const dot = findOp(getCatalog(), { op: "Dot" });
  const wire = getDrawing()
    .get(inlet.node)
    ?.ports.find(({ name }) => name === inlet.port);
  if (!dot || !wire?.from) return undefined;
  const position = rounded(nearestOnLine(wire.from, wire.at, near));
  return addNodes("Add Dot", (scope) => {
    const { comp, name } = addNode(scope, dot, { position });
    return { comp: insertOnWire(comp, getCatalog(), name, inlet), names: [name] };
  })[0];
}
