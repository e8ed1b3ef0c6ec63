import { type Comp, own } from "../document/document.ts";
import { put } from "../document/json.ts";

/** A key and its new value, or a key alone to remove it. */
export type Change = readonly [key: string, value?: unknown];

/** What turns one comp into another, as JSON. Undo and the link to the engine both use it. */
export interface CompPatch {
  readonly nodes: readonly Change[];
  readonly layout: readonly Change[];
  /** The comp's other fields. */
  readonly fields: readonly Change[];
}

type Fields = Readonly<Record<string, unknown>>;

function changesBetween(before: Fields, after: Fields): Change[] {
  if (before === after) return [];
  const changes: Change[] = [];
  for (const key of Object.keys(after)) if (own(before, key) !== after[key]) changes.push([key, after[key]]);
  for (const key of Object.keys(before)) if (!Object.hasOwn(after, key)) changes.push([key]);
  return changes;
}

/** A copy of `record` with the changes made. A value of undefined removes its key. */
export function withChanges<T extends Fields>(record: T, changes: readonly Change[]): T {
  if (changes.length === 0) return record;
  const changed: Record<string, unknown> = { ...record };
  for (const [key, value] of changes) {
    if (value === undefined) delete changed[key];
    else put(changed, key, value);
  }
  return changed as T;
}

/** Edits share what they leave alone, so nodes are compared by identity. */
export function patchBetween(before: Comp, after: Comp): CompPatch {
  const layout = before.layout && after.layout && changesBetween(before.layout, after.layout);
  return {
    nodes: changesBetween(before.nodes, after.nodes),
    layout: layout ?? [],
    fields: changesBetween(before, after).filter(([key]) => key !== "nodes" && !(key === "layout" && layout)),
  };
}

export function applyPatch(comp: Comp, { nodes, layout, fields }: CompPatch): Comp {
  const changes: Change[] = [...fields, ["nodes", withChanges(comp.nodes, nodes)]];
  if (layout.length > 0) changes.push(["layout", withChanges(comp.layout ?? {}, layout)]);
  return withChanges(comp, changes);
}

export const isEmptyPatch = ({ nodes, layout, fields }: CompPatch): boolean =>
  nodes.length + layout.length + fields.length === 0;
