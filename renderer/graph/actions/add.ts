import { type Comp, own } from "../../../comp/document/document.ts";
import { findOp } from "../../../comp/document/op-lookup.ts";
import { fileKnobOf } from "../../../comp/document/op-roles.ts";
import { addNode } from "../../../comp/edits/index.ts";
import { type Pasted, pasteNodes } from "../../../comp/edits/paste.ts";
import { isAnnotation, isBuiltIn } from "../../../comp/edits/positions.ts";
import { insertOnWire } from "../../../comp/edits/splice.ts";
import type { Inlet } from "../../../comp/edits/wiring.ts";
import { showKnobs } from "../../../comp/show/defaults.ts";
import { keepKeysIn } from "../../commands/aim.ts";
import { unpacked } from "../../files/move.ts";
import type { PickOptions } from "../../files/pick-file.tsx";
import { pickFootage } from "../../files/pick-footage.tsx";
import { getCatalog, openPanel, useEngine, useSession, viewNode } from "../../store/index.ts";
import { bringIntoView, focusPoint, toGraph } from "../camera.ts";
import { nearestOnLine, type Point, rounded } from "../drawing/geometry.ts";
import { boundsOfNodes, getDrawing } from "../drawing/store.ts";
import { describeNodes, editGraph, getScope, pathOf, referToPlayhead, selectedNames, selectNames } from "../scope.ts";
import type { Entry } from "./entries.ts";
import { place } from "./placing.ts";

export const newNodeSpot = (): Point => rounded(toGraph(focusPoint()));

/** As in Nuke, nodes that are added under the viewed one come between it and the viewer. */
function keepViewerBelow(selected: readonly string[], added: readonly string[]): void {
  const { slots, activeSlot } = useSession.getState();
  const { nodes } = getScope();
  const readerOf = (source: string | undefined): string | undefined =>
    added.find((name) => Object.values(nodes[name]!.inputs ?? {}).some((wired) => wired === source));
  const chain = new Set<string>();
  const viewed = selected.find((name) => pathOf(name) === slots[activeSlot]);
  for (let at = readerOf(viewed); at !== undefined && !chain.has(at); at = readerOf(at)) chain.add(at);
  const last = [...chain].findLast((name) => !isBuiltIn(nodes[name], "Dot"));
  if (last !== undefined) viewNode(pathOf(last));
}

/** Makes an edit that adds nodes, then selects them and shows them. Gives their names. */
export function addNodes(label: string, add: (scope: Comp) => Pasted): readonly string[] {
  let names: readonly string[] = [];
  editGraph(label, (scope) => {
    const added = add(scope);
    names = added.names;
    return added.comp;
  });
  if (names.length === 0) return names;
  keepViewerBelow(selectedNames(), names);
  selectNames(names);
  bringIntoView(boundsOfNodes(names));
  return names;
}

/** With one node selected, the pasted chain is wired in under it. Gives the path that each pasted path now has. */
export function pasteComp(part: Comp, at: Point = newNodeSpot()): (path: string) => string {
  const selected = selectedNames();
  const above = selected.length === 1 ? selected[0] : undefined;
  const label = `Paste ${describeNodes(Object.keys(part.nodes))}`;
  const names = addNodes(label, (scope) => pasteNodes(scope, getCatalog(), unpacked(part), at, above));
  const pasted = new Map(Object.keys(part.nodes).map((name, index) => [name, pathOf(names[index] ?? name)]));
  return (path) => path.replace(/^[^.]+/, (name) => pasted.get(name) ?? name);
}

/** Opens a new node's panel. The first picture of a comp goes straight to the viewer. */
export function introduce(name: string): void {
  const node = getScope().nodes[name];
  if (isBuiltIn(node, "Dot")) return;
  openPanel(pathOf(name));
  if (!isAnnotation(node) && Object.keys(useSession.getState().slots).length === 0) viewNode(pathOf(name));
}

/** The entry, with the file that a reader or a writer asks for. Null if the artist thinks better of a reader. */
async function withFile(entry: Entry, knob: string): Promise<Entry | null> {
  const isReader = entry.op.role === "reader";
  const dialog: PickOptions = isReader ? { mode: "open", title: "Read Footage" } : { mode: "save", title: "Write To" };
  const picked = await pickFootage(dialog, entry.op, knob, entry.knobs);
  // The file was picked with the pointer over the viewer, but the next key is for the next node.
  keepKeysIn("graph");
  if (picked !== null) return { ...entry, knobs: { ...entry.knobs, ...picked } };
  // A writer is often placed before its file is decided.
  return isReader ? null : entry;
}

export type Placing = (scope: Comp, entry: Entry) => Pasted;

/** By default, it goes under the selection, or else where the pointer is now. */
export async function addEntry(listed: Entry, placing: Placing = usualPlacing()): Promise<void> {
  const chosen = { ...listed, knobs: { ...showKnobs(useEngine.getState().show, listed.op), ...listed.knobs } };
  const knob = fileKnobOf(chosen.op);
  const entry = knob !== undefined && own(chosen.knobs, knob) === undefined ? await withFile(chosen, knob) : chosen;
  if (!entry) return;
  const [first] = addNodes(`Add ${entry.title}`, (scope) => {
    const { comp, names } = placing(scope, entry);
    // A saved tool's wires are not new.
    return { comp: referToPlayhead(comp, (node) => !entry.tool && names.includes(node)), names };
  });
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
