import { type Comp, type CompNode, own } from "../document/document.ts";
import { changeScope, groupOf, nameOf } from "../groups/paths.ts";
import { withChanges } from "../history/patch.ts";

type Fields = Readonly<Record<string, unknown>>;

export function isSameJson(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || Array.isArray(a) !== Array.isArray(b)) return false;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, at) => isSameJson(item, b[at]));
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => isSameJson((a as Fields)[key], own(b as Fields, key)));
}

/** Sets the fields that differ. A value of undefined removes its field. */
export function withFields<T extends Fields>(record: T, fields: Fields): T {
  const changes = Object.entries(fields).filter(([key, value]) => !isSameJson(own(record, key), value));
  return withChanges(record, changes);
}

/** Sets fields inside `parent[section]`. A section left empty is removed, so that it is not saved. */
export function withSection<T extends Fields>(parent: T, section: string, fields: Fields): T {
  const before = (parent[section] ?? {}) as Fields;
  const after = withFields(before, fields);
  if (after === before) return parent;
  return withChanges(parent, [[section, Object.keys(after).length > 0 ? after : undefined]]);
}

/** Does nothing if the node is gone, as it may be by the time that a slow job ends. */
export function updateNode(comp: Comp, path: string, update: (node: CompNode) => CompNode): Comp {
  const before = own(comp.nodes, path);
  if (!before && groupOf(path) !== "")
    return changeScope(comp, groupOf(path), (scope) => updateNode(scope, nameOf(path), update));
  const after = before && update(before);
  return after === before ? comp : { ...comp, nodes: withChanges(comp.nodes, [[path, after]]) };
}

/** Changes where each of a node's wires comes from. Undefined cuts the wire. */
export function rewire(node: CompNode, change: (source: string) => string | undefined): CompNode {
  const wires = Object.entries(node.inputs ?? {}).map(([port, source]) => [port, change(source)]);
  return withSection(node, "inputs", Object.fromEntries(wires));
}
