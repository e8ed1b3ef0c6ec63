import { type Catalog, CORE_BUNDLE, type OpDescription } from "../sdk/catalog.ts";
import type { CompNode } from "./document.ts";

type OpsByBundle = Map<string, Map<string, OpDescription>>;

const indexes = new WeakMap<Catalog, OpsByBundle>();

function indexOf(catalog: Catalog): OpsByBundle {
  let index = indexes.get(catalog);
  if (!index) {
    index = new Map();
    for (const op of catalog.ops) index.set(op.bundle, (index.get(op.bundle) ?? new Map()).set(op.name, op));
    indexes.set(catalog, index);
  }
  return index;
}

/** A node with no bundle always means a built-in op, so that no plugin can capture it. */
export const bundleOf = (node: CompNode): string => node.bundle ?? CORE_BUNDLE;

export function findOp(catalog: Catalog, node: CompNode): OpDescription | undefined {
  return indexOf(catalog).get(bundleOf(node))?.get(node.op);
}

/** Says that a node's op is not loaded, in words that follow the node's name. */
export const lacksOp = (node: CompNode): string =>
  `needs the op ${node.op} of the bundle "${bundleOf(node)}", which is not loaded`;
