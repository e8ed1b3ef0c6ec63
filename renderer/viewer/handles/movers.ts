import { type Comp, isGroup, own } from "../../../comp/document/document.ts";
import { findOp } from "../../../comp/document/op-lookup.ts";
import { isBuiltIn } from "../../../comp/edits/positions.ts";
import { portsOf, wantsData } from "../../../comp/edits/wiring.ts";
import { flatten } from "../../../comp/groups/index.ts";
import { RESULT_PORT } from "../../../comp/groups/ports.ts";
import type { Catalog } from "../../../sdk/catalog.ts";

export const MOTION_TYPE = "bipack.Motion";

/** A node that moves its picture by a matrix. */
export interface Mover {
  readonly node: string;
  /** The node whose motion it moves by: itself, unless it is a MatchMove. */
  readonly source: string;
}

function moverAt(flat: Comp, catalog: Catalog, name: string, port: string): Mover[] {
  const node = flat.nodes[name]!;
  const op = findOp(catalog, node);
  if (port !== op?.mainInput) return [];
  if (op.derives?.id === MOTION_TYPE) return [{ node: name, source: name }];
  const source = isBuiltIn(node, "MatchMove") ? own(node.inputs, "motion") : undefined;
  return source === undefined ? [] : [{ node: name, source }];
}

/** Those that a node's picture goes through on its way to `viewed`, in order. Of several ways, the main inputs' counts. */
export function moversBetween(comp: Comp, catalog: Catalog, from: string, viewed: string): Mover[] {
  const flat = flatten(comp);
  const seen = new Set<string>();
  const pending: [name: string, below: Mover[]][] = [[viewed, []]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [name, below] = next;
    const node = own(flat.nodes, name);
    if (name === from) return below;
    if (!node?.inputs || seen.has(name)) continue;
    seen.add(name);
    for (const port of isGroup(node) ? [RESULT_PORT] : portsOf(node, findOp(catalog, node)).reverse()) {
      const source = own(node.inputs, port);
      if (source === undefined || wantsData(flat, catalog, { node: name, port })) continue;
      const mover = moverAt(flat, catalog, name, port);
      pending.push([source, mover.length > 0 ? [...mover, ...below] : below]);
    }
  }
  return [];
}
