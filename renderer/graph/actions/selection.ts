import { type Comp, own } from "../../../comp/document/document.ts";
import { isObject } from "../../../comp/document/json.ts";
import { deleteNodes, extractNodes } from "../../../comp/edits/extract.ts";
import { moveNodes, setKnob, setKnobs } from "../../../comp/edits/index.ts";
import { layOutNodes } from "../../../comp/edits/layout.ts";
import { duplicateNodes } from "../../../comp/edits/paste.ts";
import { isAnnotation, shifted } from "../../../comp/edits/positions.ts";
import { swapInputs } from "../../../comp/edits/splice.ts";
import { hasThumbnail, mayHaveThumbnail, setThumbnails } from "../../../comp/edits/thumbnails.ts";
import { consumersOf, sourcesOf } from "../../../comp/edits/wiring.ts";
import { isSetToDisabled } from "../../../comp/groups/disabled.ts";
import { getCatalog, setActiveSlot, viewNode } from "../../store/index.ts";
import { toast } from "../../ui/index.ts";
import { bringIntoView, frameRect } from "../camera.ts";
import { Draughtsman } from "../drawing/drawing.ts";
import { backdropAround } from "../drawing/face.ts";
import { boundsOf, type Point } from "../drawing/geometry.ts";
import { carriedBy } from "../drawing/hit.ts";
import { boundsOfNodes, getDrawing, shapesOf } from "../drawing/store.ts";
import { describeNodes, editGraph, editWhole, getScope, pathOf, selectedNames, selectNames } from "../scope.ts";
import { addNodes } from "./add.ts";

export const allNames = (): string[] => [...getDrawing().keys()];

/** The selected nodes that give a picture. */
export function selectedOps(): string[] {
  const { nodes } = getScope();
  return selectedNames().filter((name) => !isAnnotation(nodes[name]));
}

/** The selection, and the nodes that lie on its backdrops. */
export function selectionWithCarried(): string[] {
  const names = selectedNames();
  return [...new Set([...names, ...shapesOf(names).flatMap((shape) => carriedBy(getDrawing(), shape))])];
}

function editEach(verb: string, names: readonly string[], change: (scope: Comp, name: string) => Comp): void {
  editGraph(`${verb} ${describeNodes(names)}`, (scope) => names.reduce(change, scope));
}

export function deleteSelection(verb: string = "Delete", names: readonly string[] = selectedNames()): void {
  editWhole(`${verb} ${describeNodes(names)}`, (comp) => deleteNodes(comp, getCatalog(), names.map(pathOf)));
}

export function extractSelection(): void {
  const names = selectedOps();
  editWhole(`Extract ${describeNodes(names)}`, (comp) => extractNodes(comp, getCatalog(), names.map(pathOf)));
}

export function duplicateSelection(): void {
  const names = selectionWithCarried();
  addNodes(`Duplicate ${describeNodes(names)}`, (scope) => duplicateNodes(scope, getCatalog(), names));
}

export function swapSelection(): void {
  editEach("Swap Inputs of", selectedOps(), (scope, name) => swapInputs(scope, getCatalog(), name));
}

/** A `disable` knob that has keys or an expression is left alone, since setting it would lose them. */
export function toggleDisabled(): void {
  const { nodes } = getScope();
  const names = selectedOps().filter((name) => !isObject(own(nodes[name]!.knobs, "disable")));
  if (names.length < selectedOps().length) toast("An animated disable knob is changed in Properties.");
  const disables = !names.every((name) => isSetToDisabled(nodes[name]!));
  editEach(disables ? "Disable" : "Enable", names, (scope, name) =>
    setKnob(scope, name, "disable", disables || undefined),
  );
}

/** The selected nodes that have room for a thumbnail. */
export const selectedPictures = (): string[] =>
  selectedNames().filter((name) => mayHaveThumbnail(getScope().nodes[name]!));

export function haveThumbnails(): boolean {
  const names = selectedPictures();
  return names.length > 0 && names.every((name) => hasThumbnail(getCatalog(), getScope().nodes[name]));
}

export function toggleThumbnails(): void {
  const [names, shows] = [selectedPictures(), !haveThumbnails()];
  editGraph(`${shows ? "Show" : "Hide"} Thumbnail of ${describeNodes(names)}`, (scope) =>
    setThumbnails(scope, getCatalog(), names, shows),
  );
}

export function nudgeSelection(offset: Point): void {
  const names = selectionWithCarried();
  editGraph(`Move ${describeNodes(names)}`, (scope) => moveNodes(scope, shifted(scope, names, offset)));
}

/** Puts each backdrop back around the nodes that it held. An inner one goes first, as an outer one holds it. */
function refitBackdrops(scope: Comp, moved: ReadonlySet<string>): Comp {
  const [before, draughtsman] = [getDrawing(), new Draughtsman()];
  const backdrops = [...before.values()].filter(({ face }) => face.kind === "backdrop");
  return backdrops
    .sort((a, b) => a.box.width - b.box.width)
    .reduce((comp, backdrop) => {
      const held = carriedBy(before, backdrop).filter((name) => before.get(name)!.face.kind !== "note");
      if (!held.some((name) => moved.has(name))) return comp;
      const now = draughtsman.draw(comp, getCatalog());
      const { position, ...size } = backdropAround(boundsOf(held.map((name) => now.get(name)!.box)));
      return moveNodes(setKnobs(comp, backdrop.name, size), { [backdrop.name]: position });
    }, scope);
}

/** Lays out the selection or, with fewer than two nodes selected, everything. */
export function layOut(): void {
  const names = selectedOps().length > 1 ? selectedOps() : allNames();
  editGraph(`Lay Out ${describeNodes(names)}`, (scope) =>
    refitBackdrops(layOutNodes(scope, getCatalog(), names), new Set(names)),
  );
  bringIntoView(boundsOfNodes(names));
}

export function frameSelection(): void {
  frameRect(boundsOfNodes(selectedNames().length > 0 ? selectedNames() : allNames()));
}

export function viewInSlot(slot: number): void {
  const name = selectedOps().at(-1);
  if (name === undefined) setActiveSlot(slot);
  else viewNode(pathOf(name), slot);
}

/** Moves the selection one node along the wires. */
export function step(direction: "up" | "down"): void {
  const [scope, name] = [getScope(), selectedOps().at(-1)!];
  const next =
    direction === "up" ? sourcesOf(scope, getCatalog(), name)[0]?.[1] : consumersOf(scope).get(name)?.[0]?.node;
  if (next === undefined) return;
  selectNames([next]);
  bringIntoView(boundsOfNodes([next]));
}
