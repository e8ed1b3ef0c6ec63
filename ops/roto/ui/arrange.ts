// Edits of the tree: adding, removing and moving whole shapes and layers.

import { toast } from "bipack/ui";
import { keptInPlace } from "./in-place.ts";
import { editable, leadOf, select, selectionOf, selectShapes } from "./selection.ts";
import { shapesAt, storedRows, storeRows, type Target } from "./shapes.ts";
import { setRoto } from "./state.ts";
import {
  endOf,
  layerAround,
  lifted,
  outermost,
  type Row,
  type Slot,
  type StoredItem,
  spliced,
  topOf,
  withContents,
  withFields,
} from "./tree.ts";

const NONE: ReadonlySet<number> = new Set();

function freeName(taken: ReadonlySet<string>, stem: string): string {
  let number = 1;
  while (taken.has(stem + number)) number++;
  return stem + number;
}

const namesOf = (rows: readonly Row[]): Set<string> => new Set(rows.map(({ name }) => name));

/** It is named `stem` and the first free number. */
export function newRow(rows: readonly Row[], stem: string, depth: number, fields: StoredItem): Row {
  const name = freeName(namesOf(rows), stem);
  return { item: { name, ...fields }, name, isLayer: fields.type === "layer", depth };
}

/** The nearest layer, from this row outwards, that shows and is not locked, or -1. */
function usableLayer(target: Target, index: number): number {
  const shapes = shapesAt(target) ?? [];
  const isUsable = (at: number): boolean => shapes[at]!.isLayer && shapes[at]!.isShown && !shapes[at]!.isLocked;
  let layer = index < shapes.length ? index : -1;
  while (layer >= 0 && !isUsable(layer)) layer = layerAround(shapes, layer);
  return layer;
}

/** The layer that takes new shapes, or -1: the selected one, or that of the selected shape. */
export const currentLayer = (target: Target): number => usableLayer(target, leadOf(target) ?? -1);

/** The layer around what is selected, or -1. */
function layerBeside(target: Target): number {
  const lead = leadOf(target);
  return lead === undefined ? -1 : usableLayer(target, layerAround(storedRows(target), lead));
}

/** Stores rows in their new order, and selects the outermost of the new ones. If none is new, the selection follows. */
function arrange(target: Target, verb: string, rows: readonly Row[] | undefined): void {
  if (!rows) return;
  const before = selectionOf(target);
  storeRows(target, verb, rows);
  const added = [...rows.keys()].filter((at) => rows[at]!.origin === undefined);
  const kept = rows.flatMap(({ origin }, at) => (before.has(origin!) ? [[at, before.get(origin!)!] as const] : []));
  if (added.length > 0) selectShapes(target, outermost(rows, added));
  else select(target, new Map(kept));
  setRoto(target.node, { unfinished: null });
}

/** Whether none of these rows is locked. It says so if one is. */
function areFree(target: Target, indexes: ReadonlySet<number>): boolean {
  const free = editable(target, indexes);
  const locked = [...indexes].findLast((at) => !free.has(at));
  if (locked !== undefined) toast(`${storedRows(target)[locked]!.name} is locked.`, { level: "warning" });
  return locked === undefined;
}

/** Gives whether it has removed them. */
export function deleteRows(target: Target, verb: string = "Delete Shapes"): boolean {
  const rows = storedRows(target);
  const removed = withContents(rows, selectionOf(target).keys());
  if (!areFree(target, removed)) return false;
  arrange(target, verb, spliced(rows, 0, [], removed));
  return true;
}

/** A copy whose name is `taken` gets the next free number. */
function asCopies(copies: readonly Row[], taken: Set<string>): Row[] {
  return copies.map((copy) => {
    const name = taken.has(copy.name) ? freeName(taken, copy.name.replace(/\d+$/, "")) : copy.name;
    taken.add(name);
    return { ...withFields(copy, { name }), name, origin: undefined };
  });
}

/** `copies` start at depth 0. Shapes go where a new one would, and layers beside what is selected. */
export function pasteRows(target: Target, copies: readonly Row[]): void {
  const rows = storedRows(target);
  const { at, depth } = topOf(rows, copies.some(({ isLayer }) => isLayer) ? layerBeside(target) : currentLayer(target));
  arrange(
    target,
    "Paste Shapes",
    spliced(rows, at, asCopies(lifted(copies, copies.keys(), depth), namesOf(rows)), NONE),
  );
}

/** Each copy goes on top in its own layer. */
export function duplicateRows(target: Target): void {
  const stored = storedRows(target);
  const taken = namesOf(stored);
  const rows = outermost(stored, selectionOf(target).keys()).reduce((all, index) => {
    const layer = layerAround(stored, index);
    const { at, depth } = topOf(
      all,
      all.findIndex(({ origin }) => origin === layer),
    );
    return spliced(all, at, asCopies(lifted(stored, [index], depth), taken), NONE);
  }, stored);
  arrange(target, "Duplicate Shapes", rows);
}

/** Moves the selected rows one place towards the top (1) or the bottom (-1) of their layers. */
export function reorder(target: Target, step: 1 | -1): void {
  const [stored, selection] = [storedRows(target), selectionOf(target)];
  const moved = outermost(stored, selection.keys()).sort((a, b) => (b - a) * step);
  const rows = moved.reduce((all, origin) => {
    const index = all.findIndex((row) => row.origin === origin);
    const { depth } = all[index]!;
    const other = step > 0 ? endOf(all, index) : all.findLastIndex((row, at) => at < index && row.depth <= depth);
    if (all[other]?.depth !== depth || selection.has(all[other].origin!)) return all;
    return spliced(all, step > 0 ? endOf(all, other) : other, lifted(all, [index], depth), withContents(all, [index]));
  }, stored);
  arrange(target, "Reorder Shapes", rows);
}

/** Moves the selected rows to a slot that none of them holds. */
export function moveRows(target: Target, { at, depth }: Slot): void {
  const [rows, selected] = [storedRows(target), [...selectionOf(target).keys()]];
  const moved = spliced(rows, at, lifted(rows, selected, depth), withContents(rows, selected));
  arrange(target, "Move Shapes in the List", keptInPlace(target, moved));
}

export function addLayer(target: Target): void {
  const rows = storedRows(target);
  const { at, depth } = topOf(rows, layerBeside(target));
  arrange(target, "Add Layer", spliced(rows, at, [newRow(rows, "Layer", depth, { type: "layer" })], NONE));
}

/** Puts the selected rows in a new layer, in the place of the top one. */
export function group(target: Target): void {
  const [rows, selected] = [storedRows(target), [...selectionOf(target).keys()]];
  const top = outermost(rows, selected).at(-1)!;
  const { depth } = rows[top]!;
  const block = [newRow(rows, "Layer", depth, { type: "layer" }), ...lifted(rows, selected, depth + 1)];
  arrange(target, "Group Shapes", keptInPlace(target, spliced(rows, top, block, withContents(rows, selected))));
}

/** Removes the selected layers, and keeps what they hold. */
export function ungroup(target: Target): void {
  const rows = storedRows(target);
  const layers = new Set(outermost(rows, selectionOf(target).keys()).filter((at) => rows[at]!.isLayer));
  const inside = withContents(rows, layers);
  const raised = rows.map((row, at) => (inside.has(at) ? { ...row, depth: row.depth - 1 } : row));
  if (areFree(target, layers)) arrange(target, "Ungroup Shapes", keptInPlace(target, spliced(raised, 0, [], layers)));
}

/** Has the selected rows follow a port or, for undefined, whatever their layer follows. */
export function follow(target: Target, motion: string | undefined): void {
  const free = editable(target, selectionOf(target).keys());
  const rows = keptInPlace(
    target,
    storedRows(target).map((row, at) => (free.has(at) ? withFields(row, { motion }) : row)),
  );
  if (rows) storeRows(target, "Set motion", rows);
}
