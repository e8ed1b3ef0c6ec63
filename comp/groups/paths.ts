import { type Comp, type CompNode, isGroup, nodeAt } from "../document/document.ts";
import { withChanges } from "../history/patch.ts";

// A node's path is its name after those of the groups around it: `Soften.Blur1`. The top of the comp is "".

export const pathIn = (group: string, name: string): string => (group === "" ? name : `${group}.${name}`);
export const groupOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf(".")));
export const nameOf = (path: string): string => path.slice(path.lastIndexOf(".") + 1);
export const isWithin = (path: string, group: string): boolean => group === "" || path.startsWith(`${group}.`);

/** The node that a wire comes from, or the group that holds it: a wire may reach into a group. */
export const sourceInScope = (source: string): string => source.split(".", 1)[0]!;

/** A group comes before the nodes in it. */
export function* everyNode(nodes: Comp["nodes"], group: string = ""): Generator<[path: string, node: CompNode]> {
  for (const [name, node] of Object.entries(nodes)) {
    const path = pathIn(group, name);
    yield [path, node];
    if (isGroup(node) && node.nodes) yield* everyNode(node.nodes, path);
  }
}

type NodeChange = (node: CompNode, path: string) => CompNode;

function mapScope<T extends Comp | CompNode>(scope: T, group: string, change: NodeChange): T {
  const changes = Object.entries(scope.nodes ?? {}).flatMap(([name, node]): [string, CompNode][] => {
    const path = pathIn(group, name);
    const changed = change(isGroup(node) ? mapScope(node, path, change) : node, path);
    return changed === node ? [] : [[name, changed]];
  });
  return changes.length === 0 ? scope : { ...scope, nodes: withChanges(scope.nodes!, changes) };
}

/** Changes nodes at every depth, and shares all that is left alone. */
export const mapNodes = (comp: Comp, change: NodeChange): Comp => mapScope(comp, "", change);

const NO_NODES: Comp["nodes"] = {};
const scopes = new WeakMap<CompNode, Comp>();

/** The inside of a group, as a comp of its own. It is the same object until the group or the settings change. */
export function scopeOf(comp: Comp, group: string): Comp {
  if (group === "") return comp;
  const node = nodeAt(comp, group);
  const known = node && scopes.get(node);
  if (known && known.settings === comp.settings) return known;
  const scope = { bipack: comp.bipack, settings: comp.settings, nodes: node?.nodes ?? NO_NODES, layout: node?.layout };
  if (node) scopes.set(node, scope);
  return scope;
}

/** Replaces the nodes and the layout inside a group. It does nothing if the group is gone. */
export function changeScope(comp: Comp, group: string, change: (scope: Comp) => Comp): Comp {
  if (group === "") return change(comp);
  const node = nodeAt(comp, group);
  if (!node || !isGroup(node)) return comp;
  const before = scopeOf(comp, group);
  const { nodes, layout } = change(before);
  if (nodes === before.nodes && layout === before.layout) return comp;
  const changed = withChanges(node, [
    ["nodes", nodes],
    ["layout", layout],
  ]);
  return changeScope(comp, groupOf(group), (outer) => ({
    ...outer,
    nodes: withChanges(outer.nodes, [[nameOf(group), changed]]),
  }));
}
