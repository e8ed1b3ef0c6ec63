import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, own } from "../document/document.ts";
import { findOp } from "../document/op-lookup.ts";
import { walk } from "../document/walk.ts";
import { updateNode, withSection } from "./update.ts";
import { connect } from "./wires.ts";
import { consumersOf, type Inlet, isSound, MASK, mayWire, portsOf, wantsData } from "./wiring.ts";

export function mainInputOf(comp: Comp, catalog: Catalog, name: string): string | undefined {
  const node = own(comp.nodes, name);
  return node && findOp(catalog, node)?.mainInput;
}

export function givesOnlyData(comp: Comp, catalog: Catalog, name: string): boolean {
  const node = own(comp.nodes, name);
  return node !== undefined && findOp(catalog, node)?.givesOnlyData === true;
}

/** The port by which a node goes under `source`: the main one, or for a source with no picture, one that takes its data. */
export function portUnder(comp: Comp, catalog: Catalog, source: string, name: string): string | undefined {
  const main = mainInputOf(comp, catalog, name);
  if (!givesOnlyData(comp, catalog, source)) return main;
  const node = comp.nodes[name]!;
  const fits = (port: string): boolean =>
    wantsData(comp, catalog, { node: name, port }) && mayWire(comp, catalog, source, { node: name, port });
  return portsOf(node, findOp(catalog, node)).find(fits) ?? (givesOnlyData(comp, catalog, name) ? undefined : main);
}

/** Puts a node into the wire that ends at `inlet`. It changes nothing if either new wire would be refused. */
export function insertOnWire(comp: Comp, catalog: Catalog, name: string, inlet: Inlet): Comp {
  const source = own(own(comp.nodes, inlet.node)?.inputs, inlet.port);
  const port = source === undefined ? undefined : portUnder(comp, catalog, source, name);
  if (source === undefined || port === undefined || !mayWire(comp, catalog, source, { node: name, port })) return comp;
  const fed = connect(comp, source, name, port);
  return mayWire(fed, catalog, name, inlet) ? connect(fed, name, inlet.node, inlet.port) : comp;
}

/** The data ports that a node feeds by only passing its input on, as a Dot, a Switch or a time op does. */
function dataWiresBelow(comp: Comp, catalog: Catalog, consumers: ReadonlyMap<string, Inlet[]>, start: string): Inlet[] {
  const found: Inlet[] = [];
  walk([start], {
    next: (name) => {
      const op = findOp(catalog, comp.nodes[name]!);
      const inlets = op?.passesThrough || op?.retimes || op?.select !== undefined ? (consumers.get(name) ?? []) : [];
      found.push(...inlets.filter((inlet) => wantsData(comp, catalog, inlet)));
      return inlets.map(({ node }) => node);
    },
  });
  return found;
}

/** Has all that `from` feeds read `to` instead. A wire stays if it would form a cycle, or lose its data or its picture. */
export function takeOverOutput(comp: Comp, catalog: Catalog, from: string, to: string): Comp {
  if (givesOnlyData(comp, catalog, to) && !givesOnlyData(comp, catalog, from)) return comp;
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
