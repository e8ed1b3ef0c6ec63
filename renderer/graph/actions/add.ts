import type { Comp } from "../../../comp/document.ts";
import { createNode } from "../../../comp/edits/create.ts";
import { addNode } from "../../../comp/edits/index.ts";
import type { Pasted } from "../../../comp/edits/paste.ts";
import { isAnnotation, isBuiltIn } from "../../../comp/edits/positions.ts";
import { insertOnWire } from "../../../comp/edits/splice.ts";
import type { Inlet } from "../../../comp/edits/wiring.ts";
import { findOp } from "../../../comp/op-lookup.ts";
import { CORE_BUNDLE } from "../../../sdk/catalog.ts";
import { pickFile } from "../../files/pick-file.tsx";
import { getCatalog, openPanel, useSession, viewNode } from "../../store/index.ts";
import { bringIntoView, focusPoint, toGraph } from "../camera.ts";
import { grow, nearestOnLine, type Point, rounded } from "../drawing/geometry.ts";
import { boundsOfNodes, getDrawing } from "../drawing/store.ts";
import { editGraph, getScope, pathOf, selectedNames, selectNames } from "../scope.ts";
import type { Entry } from "./entries.ts";

const BACKDROP_MARGIN = 30;
const BACKDROP_TITLE = 30;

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

const asPasted = ({ comp, name }: { comp: Comp; name: string }): Pasted => ({ comp, names: [name] });

/** The entry's knobs, with the file that a Read or a Write asks for. Null if the artist cancels. */
async function withFile({ op, knobs }: Entry): Promise<Entry["knobs"] | null> {
  const mode = op.name === "Read" ? "open" : "save";
  const file = await pickFile({ mode, title: mode === "open" ? "Read Footage" : "Write To", footage: true });
  if (file !== null) return { ...knobs, file };
  // A Write is often placed before its file is decided.
  return mode === "save" ? knobs : null;
}

const asksForFile = ({ op, knobs }: Entry): boolean =>
  op.bundle === CORE_BUNDLE && (op.name === "Read" || op.name === "Write") && knobs?.file === undefined;

export type Placing = (scope: Comp, entry: Entry) => { comp: Comp; name: string };

function aroundSelection(selected: readonly string[]): Placing {
  const { x, y, width, height } = grow(boundsOfNodes(selected), BACKDROP_MARGIN);
  return (scope, { op, knobs }) =>
    addNode(scope, op, {
      position: rounded([x, y - BACKDROP_TITLE]),
      knobs: { ...knobs, width: Math.round(width), height: Math.round(height + BACKDROP_TITLE) },
    });
}

function usualPlacing({ op }: Entry, at: Point): Placing {
  const selected = selectedNames();
  if (op.bundle === CORE_BUNDLE && op.name === "Backdrop" && selected.length > 0) return aroundSelection(selected);
  return (scope, { knobs }) => createNode(scope, getCatalog(), op, { knobs, selected, at });
}

export async function addEntry(
  entry: Entry,
  at: Point = newNodeSpot(),
  place = usualPlacing(entry, at),
): Promise<void> {
  const knobs = asksForFile(entry) ? await withFile(entry) : entry.knobs;
  if (knobs === null) return;
  addNodes(`Add ${entry.title}`, (scope) => asPasted(place(scope, { ...entry, knobs }))).forEach(introduce);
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
