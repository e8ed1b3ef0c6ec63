import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, own } from "../document.ts";
import { sourceInScope } from "../groups/paths.ts";
import { findOp } from "../op-lookup.ts";
import { type Change, withChanges } from "../patch.ts";
import { walk } from "../walk.ts";
import { removeNodes } from "./nodes.ts";
import { updateNode, withSection } from "./update.ts";
import { connect, disconnect } from "./wires.ts";
import { consumersOf, type Inlet, MASK, mayWire, portsOf, sourcesOf, wantsData } from "./wiring.ts";

export function mainInputOf(comp: Comp, catalog: Catalog, name: string): string | undefined {
  const node = own(comp.nodes, name);
  return node && findOp(catalog, node)?.mainInput;
}

/** Puts a node into the wire that ends at `inlet`. It changes nothing if either new wire would be refused. */
export function insertOnWire(comp: Comp, catalog: Catalog, name: string, inlet: Inlet): Comp {
  const source = own(own(comp.nodes, inlet.node)?.inputs, inlet.port);
  const port = mainInputOf(comp, catalog, name);
  if (source === undefined || port === undefined || !mayWire(comp, catalog, source, { node: name, port })) return comp;
  const fed = connect(comp, source, name, port);
  return mayWire(fed, catalog, name, inlet) ? connect(fed, name, inlet.node, inlet.port) : comp;
}

function isSound(comp: Comp, catalog: Catalog, inlet: Inlet): boolean {
  const source = own(comp.nodes[inlet.node]!.inputs, inlet.port);
  return source === undefined || mayWire(comp, catalog, source, inlet);
}

/** The data ports that a node feeds by only passing its input on, as a Dot or a Switch does. */
function dataWiresBelow(comp: Comp, catalog: Catalog, consumers: ReadonlyMap<string, Inlet[]>, start: string): Inlet[] {
  const found: Inlet[] = [];
  walk([start], {
    next: (name) => {
      const op = findOp(catalog, comp.nodes[name]!);
      const inlets = op?.passesThrough || op?.select !== undefined ? (consumers.get(name) ?? []) : [];
      found.push(...inlets.filter((inlet) => wantsData(comp, catalog, inlet)));
      return inlets.map(({ node }) => node);
    },
  });
  return found;
}

/** Has all that `from` feeds read `to` instead. A wire stays if it would form a cycle, or lose its data. */
export function takeOverOutput(comp: Comp, catalog: Catalog, from: string, to: string): Comp {
  const consumers = consumersOf(comp);
  const losesData = (inlet: Inlet): boolean => {
    const moved = connect(comp, to, inlet.node, inlet.port);
    return dataWiresBelow(comp, catalog, consumers, inlet.node).some(
      (below) => isSound(comp, catalog, below) && !isSound(moved, catalog, below),
    );
  };
  return (consumers.get(from) ?? [])
    .filter((inlet) => comp.nodes[inlet.node]!.inputs![inlet.port] === from && mayWire(comp, catalog, to, inlet))
    .filter((inlet) => !losesData(inlet))
    .reduce((changed, { node, port }) => connect(changed, to, node, port), comp);
}

/** For each of `names`, the nearest node up its main inputs that is not one of them. */
function survivorsAbove(comp: Comp, catalog: Catalog, names: ReadonlySet<string>): Map<string, string | undefined> {
  const parents = new Map<string, string | undefined>();
  const survivors = new Map<string, string | undefined>();
  walk(names, {
    next: (name) => {
      const carriesImage = ([port]: [string, string]): boolean =>
        port !== MASK && !wantsData(comp, catalog, { node: name, port });
      const [port, parent] = sourcesOf(comp, catalog, name).find(carriesImage) ?? [];
      parents.set(name, port && comp.nodes[name]!.inputs![port]);
      return parent !== undefined && names.has(parent) ? [parent] : [];
    },
    leave: (name) => {
      const parent = parents.get(name);
      survivors.set(name, names.has(sourceInScope(parent ?? "")) ? survivors.get(sourceInScope(parent!)) : parent);
    },
  });
  return survivors;
}

/** Takes nodes out of the flow, and heals the wires that ran through them. The wires among them stay. */
export function extractNodes(comp: Comp, catalog: Catalog, extracted: Iterable<string>): Comp {
  const names = new Set(extracted);
  const survivors = survivorsAbove(comp, catalog, names);
  const healed: Inlet[] = [];
  const changes = Object.entries(comp.nodes).flatMap(([name, node]): Change[] => {
    const crossing = Object.entries(node.inputs ?? {}).filter(
      ([, source]) => names.has(sourceInScope(source)) !== names.has(name),
    );
    if (crossing.length === 0) return [];
    if (!names.has(name)) healed.push(...crossing.map(([port]) => ({ node: name, port })));
    const inputs = crossing.map(([port, source]) => [port, survivors.get(sourceInScope(source))]);
    return [[name, withSection(node, "inputs", Object.fromEntries(inputs))]];
  });
  if (changes.length === 0) return comp;
  const rewired = { ...comp, nodes: withChanges(comp.nodes, changes) };
  // With the producer of its data gone, a data wire has nothing to heal to.
  return healed
    .filter((inlet) => wantsData(rewired, catalog, inlet) && !isSound(rewired, catalog, inlet))
    .reduce((changed, { node, port }) => disconnect(changed, node, port), rewired);
}

/** Removes nodes, and heals the wires that ran through them. */
export function deleteNodes(comp: Comp, catalog: Catalog, names: readonly string[]): Comp {
  return removeNodes(extractNodes(comp, catalog, names), names);
}

/** Swaps a node's first two image inputs: A and B of a Merge. */
export function swapInputs(comp: Comp, catalog: Catalog, name: string): Comp {
  return updateNode(comp, name, (node) => {
    const [first, second] = portsOf(node, findOp(catalog, node)).filter(
      (port) => port !== MASK && !wantsData(comp, catalog, { node: name, port }),
    );
    if (first === undefined || second === undefined) return node;
    return withSection(node, "inputs", { [first]: own(node.inputs, second), [second]: own(node.inputs, first) });
  });
}
