import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, type CompNode, FORMAT_VERSION, own } from "../document/document.ts";
import { MAX_NODES } from "../document/limits.ts";
import { sourceInScope } from "../groups/paths.ts";
import { type Change, withChanges } from "../history/patch.ts";
import { compError } from "../problems/place.ts";
import { count } from "../problems/wording.ts";
import { freeSpot, placeUnder } from "./create.ts";
import { completeLayout } from "./layout.ts";
import { moveNodes, type Position } from "./nodes.ts";
import { COLUMN, extentOf, isAnnotation, positionsOf, shifted } from "./positions.ts";
import { followRenames } from "./rename.ts";
import { mainInputOf, takeOverOutput } from "./splice.ts";
import { rewire } from "./update.ts";
import { connect } from "./wires.ts";
import { consumersOf } from "./wiring.ts";

export interface Pasted {
  readonly comp: Comp;
  readonly names: readonly string[];
}

function pick(comp: Comp, names: readonly string[], change: (node: CompNode) => CompNode): Comp {
  const found = names.filter((name) => Object.hasOwn(comp.nodes, name));
  const nodes = Object.fromEntries(found.map((name) => [name, change(comp.nodes[name]!)]));
  return moveNodes({ bipack: FORMAT_VERSION, nodes }, shifted(comp, found, [0, 0]));
}

/** These nodes as a comp of their own, without the wires that come from other nodes. */
export function copyNodes(comp: Comp, names: readonly string[]): Comp {
  const copied = new Set(names);
  return pick(comp, names, (node) =>
    rewire(node, (source) => (copied.has(sourceInScope(source)) ? source : undefined)),
  );
}

/** New names for the nodes of `part` whose names `comp` has. */
function renamesFor(comp: Comp, part: Comp): Map<string, string> {
  const lastNumbers = new Map<string, number>();
  const renames = new Map<string, string>();
  for (const name of Object.keys(part.nodes).filter((each) => Object.hasOwn(comp.nodes, each))) {
    const stem = name.replace(/(?<!\d)\d+$/, "");
    let number = (lastNumbers.get(stem) ?? 0) + 1;
    while (Object.hasOwn(comp.nodes, stem + number) || Object.hasOwn(part.nodes, stem + number)) number++;
    lastNumbers.set(stem, number);
    renames.set(name, stem + number);
  }
  return renames;
}

function merge(comp: Comp, catalog: Catalog, part: Comp, offset: Position): Pasted {
  const total = Object.keys(comp.nodes).length + Object.keys(part.nodes).length;
  if (total > MAX_NODES)
    throw compError(`that would make ${count(total)} nodes, over the limit of ${count(MAX_NODES)}`);
  const renames = renamesFor(comp, part);
  const nameOf = (name: string): string => renames.get(name) ?? name;
  const nodes = Object.entries(part.nodes).map(
    ([name, node]): Change => [nameOf(name), followRenames(node, catalog, renames)],
  );
  const positions = Object.entries(shifted(part, Object.keys(part.nodes), offset));
  const layout = Object.fromEntries(positions.map(([name, position]) => [nameOf(name), position]));
  return {
    comp: moveNodes({ ...comp, nodes: withChanges(comp.nodes, nodes) }, layout),
    names: nodes.map(([name]) => name),
  };
}

/** Wires pasted nodes in under `above`, if they have just one way in. */
function wireUnder({ comp, names }: Pasted, catalog: Catalog, above: string): Comp {
  const [head, ...otherHeads] = names.filter((name) => {
    const main = mainInputOf(comp, catalog, name);
    return main !== undefined && own(comp.nodes[name]!.inputs, main) === undefined;
  });
  if (head === undefined || otherHeads.length > 0) return comp;
  const consumers = consumersOf(comp);
  const tails = names.filter((name) => !consumers.has(name) && !isAnnotation(comp.nodes[name]));
  const fed = connect(comp, above, head, mainInputOf(comp, catalog, head)!);
  return placeUnder(tails.length === 1 ? takeOverOutput(fed, catalog, above, tails[0]!) : fed, above, head, names);
}

/**
 * Adds the nodes of `part` around `at`, or wired in under the node `above`. A node whose name is taken gets a new
 * one, which the wires and expressions of `part` follow.
 */
export function pasteNodes(comp: Comp, catalog: Catalog, part: Comp, at: Position, above?: string): Pasted {
  const names = Object.keys(part.nodes);
  const whole = completeLayout(copyNodes(part, names), catalog);
  const [left, top, right, bottom] = extentOf(positionsOf(whole, names));
  const [x, y] = freeSpot(comp, at);
  const pasted = merge(comp, catalog, whole, [Math.round(x - (left + right) / 2), Math.round(y - (top + bottom) / 2)]);
  if (above === undefined || !Object.hasOwn(comp.nodes, above) || isAnnotation(comp.nodes[above])) return pasted;
  return { ...pasted, comp: wireUnder(pasted, catalog, above) };
}

/** Copies nodes to their right. The copies are fed by the same nodes as the originals. */
export function duplicateNodes(comp: Comp, catalog: Catalog, names: readonly string[]): Pasted {
  const [left, top, right] = extentOf(positionsOf(comp, names));
  const [x] = freeSpot(comp, [right + COLUMN, top]);
  const part = pick(comp, names, (node) => node);
  return merge(comp, catalog, part, [x - left, 0]);
}
