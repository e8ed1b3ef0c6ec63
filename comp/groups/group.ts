import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, type CompNode, own } from "../document/document.ts";
import { upstreamOf } from "../document/graph.ts";
import { put } from "../document/json.ts";
import { MAX_GROUP_DEPTH } from "../document/limits.ts";
import { findOp } from "../document/op-lookup.ts";
import { type Position, uniqueName } from "../edits/nodes.ts";
import { rewire, withSection } from "../edits/update.ts";
import { type Change, withChanges } from "../history/patch.ts";
import { compError } from "../problems/place.ts";
import { anchorOf, positionsOf } from "./anchor.ts";
import { changeScope, everyNode, groupOf, nameOf, pathIn, scopeOf, sourceInScope } from "./paths.ts";
import { isInput, isOutput } from "./ports.ts";
import { relink } from "./relink.ts";

const [ROW, COLUMN] = [80, 140];

const sourcesOf = (node: CompNode): string[] => Object.values(node.inputs ?? {});

/** The member whose result the group gives. It must not feed the group's own inputs, or they would form a cycle. */
function resultOf(
  comp: Comp,
  outer: string,
  members: ReadonlySet<string>,
  outerSources: readonly string[],
): string | undefined {
  const scope = scopeOf(comp, outer);
  // The way to the inputs may leave the scope, and come back in.
  const feedsInputs = new Set(
    upstreamOf(
      comp,
      outerSources.map((source) => pathIn(outer, source)),
    ),
  );
  const outsiders = Object.entries(scope.nodes).filter(([name]) => !members.has(name));
  const used = new Set(outsiders.flatMap(([, node]) => sourcesOf(node)));
  const free = upstreamOf(scope, [...members].sort()).filter(
    (name) => members.has(name) && !feedsInputs.has(pathIn(outer, name)),
  );
  return free.findLast((name) => used.has(name)) ?? free.findLast((name) => scope.nodes[name]!.inputs) ?? free.at(-1);
}

/** The wires that enter the selection, by source. Those into a main input are first. */
function outerSourcesOf(scope: Comp, members: ReadonlySet<string>): string[] {
  const rank = (port: string): number => (["in", "B", "in0"].includes(port) ? 0 : port === "mask" ? 2 : 1);
  const wires = [...members].sort().flatMap((name) => Object.entries(scope.nodes[name]!.inputs ?? {}));
  const entering = wires.filter(([, source]) => !members.has(sourceInScope(source)));
  return [...new Set(entering.sort(([a], [b]) => rank(a) - rank(b)).map(([, source]) => source))];
}

/** The node outside the selection that the main inputs above `result` lead to. */
function startOfChain(
  scope: Comp,
  catalog: Catalog,
  members: ReadonlySet<string>,
  result?: string,
): string | undefined {
  const left = new Set(members);
  let source = result;
  while (source !== undefined && left.delete(sourceInScope(source))) {
    const node = scope.nodes[sourceInScope(source)]!;
    source = own(node.inputs, findOp(catalog, node)?.mainInput ?? "in");
  }
  return source;
}

function makeGroup(scope: Comp, members: ReadonlySet<string>, sources: readonly string[], result?: string): CompNode {
  const nodes = Object.fromEntries([...members].map((name) => [name, scope.nodes[name]!]));
  const layout = positionsOf(scope, members);
  const [x, y] = anchorOf(layout) ?? [0, 0];
  const rows = Object.values(layout).map((position) => position[1]);
  const add = (node: CompNode, position: Position): string => {
    const name = uniqueName({ ...scope, nodes }, node.op);
    put(nodes, name, node);
    if (rows.length > 0) put(layout, name, position);
    return name;
  };

  const top = rows.reduce((least, row) => Math.min(least, row), y) - ROW;
  const bottom = rows.reduce((most, row) => Math.max(most, row), y) + ROW;
  const ports = sources.map((_, at) => (at === 0 ? "in" : `in${at + 1}`));
  const inputs = new Map(
    sources.map((source, at) => [source, add({ op: "Input", knobs: { port: ports[at] } }, [x + at * COLUMN, top])]),
  );
  for (const name of members)
    put(
      nodes,
      name,
      rewire(nodes[name]!, (source) => inputs.get(source) ?? source),
    );
  if (result !== undefined) add({ op: "Output", inputs: { in: result } }, [layout[result]?.[0] ?? x, bottom]);

  const wires = Object.fromEntries(sources.map((source, at) => [ports[at], source]));
  return withSection(withSection<CompNode>({ op: "Group", nodes }, "inputs", wires), "layout", layout);
}

function requireRoom(members: Comp["nodes"], group: string): void {
  for (const [path] of everyNode(members, group)) {
    if (path.split(".").length > MAX_GROUP_DEPTH + 1) throw compError(`groups may be ${MAX_GROUP_DEPTH} deep at most`);
  }
}

/**
 * Wraps nodes that lie side by side in a new group, and gives its path. No picture changes: where several of them
 * feed other nodes, one becomes the group's result and the other wires reach into the group.
 */
export function groupNodes(comp: Comp, catalog: Catalog, paths: Iterable<string>): { comp: Comp; name: string } {
  const selected = [...paths];
  const outer = groupOf(selected[0] ?? "");
  const scope = scopeOf(comp, outer);
  const members = new Set(
    selected
      .filter((path) => groupOf(path) === outer)
      .map(nameOf)
      .filter((name) => {
        const node = own(scope.nodes, name);
        return node && !isInput(node) && !isOutput(node);
      }),
  );
  if (members.size === 0)
    throw compError("select the nodes to group. A group's own Inputs and Output stay where they are");

  // Unique in the whole comp, so that it hides no outer group from the links inside.
  const everyName = Object.fromEntries([...everyNode(comp.nodes)].map(([path, node]) => [nameOf(path), node]));
  const name = uniqueName({ ...comp, nodes: everyName }, "Group");
  const entering = outerSourcesOf(scope, members);
  const result = resultOf(comp, outer, members, entering);
  // The first becomes the port `in`, which is what the group passes on when it is disabled.
  const start = startOfChain(scope, catalog, members, result);
  const sources = entering.toSorted((a, b) => Number(b === start) - Number(a === start));
  const group = makeGroup(scope, members, sources, result);
  requireRoom(group.nodes!, pathIn(outer, name));

  const follow = (source: string): string =>
    source === result ? name : members.has(sourceInScope(source)) ? pathIn(name, source) : source;
  const changes = Object.entries(scope.nodes).map(
    ([each, node]): Change => (members.has(each) ? [each] : [each, rewire(node, follow)]),
  );
  const layout = Object.fromEntries([...members].map((member) => [member, undefined]));
  const grouped = changeScope(comp, outer, () =>
    withSection({ ...scope, nodes: withChanges(scope.nodes, [...changes, [name, group]]) }, "layout", {
      ...layout,
      [name]: anchorOf(positionsOf(scope, members)),
    }),
  );
  const moves = new Map([...members].map((member) => [pathIn(outer, member), pathIn(outer, pathIn(name, member))]));
  return { comp: relink(comp, grouped, catalog, outer, moves), name: pathIn(outer, name) };
}
