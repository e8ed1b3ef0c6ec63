import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, type CompNode, isGroup, nodeAt, own } from "../document/document.ts";
import { isNodeName } from "../document/names.ts";
import { findOp } from "../document/op-lookup.ts";
import { PART_NAMES } from "../evaluate/link-path.ts";
import { changeScope, groupOf, nameOf, pathIn, scopeOf, sourceInScope } from "../groups/paths.ts";
import { relink } from "../groups/relink.ts";
import { compError } from "../problems/place.ts";
import { quote } from "../problems/wording.ts";
import { rewriteLinks } from "./rewrite-links.ts";
import { rewire, withFields, withSection } from "./update.ts";

type Names = ReadonlyMap<string, string>;

function renameSources(node: CompNode, names: Names): CompNode {
  return rewire(node, (source) => {
    const head = sourceInScope(source);
    return names.get(source) ?? (names.get(head) ?? head) + source.slice(head.length);
  });
}

function renameLinks(node: CompNode, catalog: Catalog, names: Names): CompNode {
  const declared = findOp(catalog, node)?.knobs;
  const renamed = rewriteLinks(node, catalog, ([head, second], isDoubtful) => {
    const name = names.get(head!);
    const isOwnKnob = own(declared, head!) !== undefined && PART_NAMES.includes(second!);
    return name === undefined || second === undefined || isOwnKnob || isDoubtful
      ? undefined
      : { words: 1, names: [name] };
  });
  const { nodes } = node;
  if (!isGroup(node) || !nodes) return renamed;
  const outerNames = new Map([...names].filter(([name]) => !Object.hasOwn(nodes, name)));
  const inside = Object.entries(nodes).map(([name, inner]) => [name, renameLinks(inner, catalog, outerNames)]);
  return withFields(renamed, { nodes: Object.fromEntries(inside) });
}

/** Points the wires and links of a node that is not in a comp yet at the new names of the nodes beside it. */
export function followRenames(node: CompNode, catalog: Catalog, names: Names): CompNode {
  return renameLinks(renameSources(node, names), catalog, names);
}

/** Why the node at the path `from` may not be given the name `to`, if it may not. */
export function checkName(comp: Comp, from: string, to: string): string | undefined {
  if (!isNodeName(to)) return `${quote(to)} cannot name a node. Use a letter or _, then letters, digits and _`;
  const isTaken = to !== nameOf(from) && Object.hasOwn(scopeOf(comp, groupOf(from)).nodes, to);
  return isTaken ? `there is already a node named ${quote(to)}` : undefined;
}

/** Rewrites every wire and expression that uses the name. It throws where `checkName` refuses. */
export function renameNode(comp: Comp, catalog: Catalog, path: string, to: string): Comp {
  // A name typed by hand may hold a dot, and renaming is the cure for that.
  const [group, from] = Object.hasOwn(comp.nodes, path) ? ["", path] : [groupOf(path), nameOf(path)];
  if (from === to || !nodeAt(comp, path)) return comp;
  const refusal = checkName(comp, path, to);
  if (refusal !== undefined) throw compError(refusal);
  const names = new Map([[from, to]]);
  const renamed = changeScope(comp, group, (scope) => {
    const nodes = Object.entries(scope.nodes).map(([name, node]) => [
      names.get(name) ?? name,
      renameSources(node, names),
    ]);
    const layout = { [from]: undefined, [to]: own(scope.layout, from) };
    return withSection({ ...scope, nodes: Object.fromEntries(nodes) }, "layout", layout);
  });
  return relink(comp, renamed, catalog, group, new Map([[path, pathIn(group, to)]]));
}
