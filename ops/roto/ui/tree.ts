// The knob holds a tree. The tool works on it as a list of rows, in which a layer comes just before what it holds.

import { nameOf } from "../items.ts";
import type { StoredPoint } from "./keying.ts";

/** A shape or a layer as the comp holds it: any number may be a curve or an expression. */
export type StoredItem = Readonly<Record<string, unknown>>;

export interface Row {
  /** A layer's has no `shapes`. */
  readonly item: StoredItem;
  readonly name: string;
  readonly isLayer: boolean;
  /** How many layers lie around it. */
  readonly depth: number;
  /** Its index when it was read from the comp. A new row has none. */
  readonly origin?: number;
}

/** Where rows can be put: before the row at index `at`, inside `depth` layers. */
export interface Slot {
  readonly at: number;
  readonly depth: number;
}

export const pointsOf = ({ item }: Row): readonly StoredPoint[] => (item.points ?? []) as StoredPoint[];

/** A field that is set to undefined is left out. */
export function withFields(row: Row, fields: StoredItem): Row {
  const entries = Object.entries({ ...row.item, ...fields }).filter(([, value]) => value !== undefined);
  return { ...row, item: Object.fromEntries(entries) };
}

/** Undefined unless `items` has the form of a list of shapes, or with `takesLayers`, of a tree of them. */
export function rowsOf(items: unknown, takesLayers: boolean): Row[] | undefined {
  const rows: Row[] = [];
  const add = (list: unknown, depth: number): boolean =>
    Array.isArray(list) &&
    list.every((item, index) => {
      const isLayer = takesLayers && item?.type === "layer";
      const { shapes, ...fields } = isLayer ? item : {};
      rows.push({
        item: isLayer ? fields : item,
        name: nameOf(Object(item), index),
        isLayer,
        depth,
        origin: rows.length,
      });
      if (isLayer) return add(shapes, depth + 1);
      return Array.isArray(item?.points) && item.points.every((point: unknown) => point instanceof Object);
    });
  return add(items, 0) ? rows : undefined;
}

/** The first row may lie at any depth. */
export function itemsOf(rows: readonly Row[]): StoredItem[] {
  const lists: StoredItem[][] = [[]];
  for (const { item, isLayer, depth } of rows) {
    const [level, shapes] = [depth - rows[0]!.depth, [] as StoredItem[]];
    lists[level]!.push(isLayer ? { ...item, shapes } : item);
    lists[level + 1] = shapes;
  }
  return lists[0]!;
}

type Nested = readonly { readonly depth: number }[];

/** The index after a row and all that it holds. */
export function endOf(rows: Nested, index: number): number {
  let end = index + 1;
  while (end < rows.length && rows[end]!.depth > rows[index]!.depth) end++;
  return end;
}

/** The index of the layer that holds a row, or -1. */
export const layerAround = (rows: Nested, index: number): number =>
  rows.findLastIndex(({ depth }, at) => at < index && depth < rows[index]!.depth);

/** On top of all else in a layer or, for -1, of all the rows. */
export const topOf = (rows: Nested, layer: number): Slot =>
  layer < 0 ? { at: rows.length, depth: 0 } : { at: endOf(rows, layer), depth: rows[layer]!.depth + 1 };

/** These rows and all that they hold. */
export function withContents(rows: Nested, indexes: Iterable<number>): Set<number> {
  const all = new Set<number>();
  for (const index of indexes) for (let at = endOf(rows, index) - 1; at >= index; at--) all.add(at);
  return all;
}

/** Those of these rows that no other of them holds, the lowest first. */
export function outermost(rows: Nested, indexes: Iterable<number>): number[] {
  let end = 0;
  return [...indexes]
    .sort((a, b) => a - b)
    .filter((index) => {
      if (index < end) return false;
      end = endOf(rows, index);
      return true;
    });
}

/** These rows and all that they hold, taken out of their layers and set side by side at `depth`. */
export const lifted = (rows: readonly Row[], indexes: Iterable<number>, depth: number): Row[] =>
  outermost(rows, indexes).flatMap((index) =>
    rows.slice(index, endOf(rows, index)).map((row) => ({ ...row, depth: row.depth - rows[index]!.depth + depth })),
  );

/** Puts `block` in before the row at `at`, and leaves out the rows `removed`. */
export function spliced(rows: readonly Row[], at: number, block: readonly Row[], removed: ReadonlySet<number>): Row[] {
  const kept = (from: number, to: number): Row[] => rows.slice(from, to).filter((_, step) => !removed.has(from + step));
  return [...kept(0, at), ...block, ...kept(at, rows.length)];
}

/** The indexes as the list shows them: the top one first, each layer above its contents, and none in a folded one. */
export function listed(rows: Nested, isFolded: (layer: number) => boolean, from = 0, to = rows.length): number[] {
  const blocks: number[][] = [];
  for (let index = from; index < to; index = endOf(rows, index))
    blocks.push([index, ...(isFolded(index) ? [] : listed(rows, isFolded, index + 1, endOf(rows, index)))]);
  return blocks.reverse().flat();
}
