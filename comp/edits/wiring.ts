import type { Catalog, OpDescription } from "../../sdk/catalog.ts";
import { checkWire } from "../data/casting.ts";
import { type Comp, type CompNode, own } from "../document/document.ts";
import { upstreamOf } from "../document/graph.ts";
import { MAX_NUMBERED_PORTS } from "../document/limits.ts";
import { findOp } from "../document/op-lookup.ts";
import { dataPortBefore, findPort, isNumbered, portName } from "../document/ports.ts";
import { walk } from "../document/walk.ts";
import { sourceInScope } from "../groups/paths.ts";
import { isInput } from "../groups/ports.ts";

export const MASK = "mask";

/** One input of one node. */
export interface Inlet {
  readonly node: string;
  readonly port: string;
}

/** Further data ports appear one by one as they are wired. */
function isHeldBack(op: OpDescription, name: string, wired: readonly string[]): boolean {
  const before = dataPortBefore(op, name);
  return before !== undefined && !wired.includes(name) && !wired.includes(before);
}

/**
 * A node's ports, the main one first and the mask last. A numbered port has one to spare. Ports that are wired but
 * not declared are listed too, so that no wire is ever hidden.
 */
export function portsOf(node: CompNode, op: OpDescription | undefined): string[] {
  const wired = Object.keys(node.inputs ?? {});
  const declared = Object.entries(op?.inputs ?? {}).flatMap(([name, port]) => {
    if (!isNumbered(port)) return isHeldBack(op!, name, wired) ? [] : [name];
    const found = wired.map((spelling) => findPort(op!, spelling));
    const last = Math.max(-1, ...found.map((each) => (each?.name === name ? each.index! : -1)));
    const fewest = Object.keys(op!.inputs)[0] === name ? 2 : 1;
    const length = Math.min(Math.max(last + 2, fewest), MAX_NUMBERED_PORTS);
    return Array.from({ length }, (_, index) => portName(name, port, index));
  });
  const main = op ? op.mainInput : wired.find((port) => port === "in" || port === "B");
  const rank = (port: string): number => (port === main ? 0 : port === MASK ? 2 : 1);
  return [...new Set([...declared, ...wired])].sort((a, b) => rank(a) - rank(b));
}

/** The ports that are wired to a node which exists, in the order of `portsOf`, each with that node. */
export function sourcesOf(comp: Comp, catalog: Catalog, name: string): [port: string, source: string][] {
  const node = own(comp.nodes, name);
  if (!node?.inputs) return [];
  return portsOf(node, findOp(catalog, node)).flatMap((port): [string, string][] => {
    const source = sourceInScope(own(node.inputs, port) ?? "");
    return Object.hasOwn(comp.nodes, source) ? [[port, source]] : [];
  });
}

/** The inputs that each node feeds. */
export function consumersOf(comp: Comp): Map<string, Inlet[]> {
  const consumers = new Map<string, Inlet[]>();
  for (const [node, { inputs = {} }] of Object.entries(comp.nodes)) {
    for (const [port, wired] of Object.entries(inputs)) {
      const source = sourceInScope(wired);
      if (!consumers.has(source)) consumers.set(source, []);
      consumers.get(source)!.push({ node, port });
    }
  }
  return consumers;
}

/** These nodes and all that are wired below them. */
export function downstreamOf(comp: Comp, names: Iterable<string>): string[] {
  const consumers = consumersOf(comp);
  const found: string[] = [];
  walk(names, {
    next: (name) => consumers.get(name)?.map(({ node }) => node) ?? [],
    leave: (name) => found.push(name),
  });
  return found;
}

export function wantsData(comp: Comp, catalog: Catalog, { node, port }: Inlet): boolean {
  const stored = own(comp.nodes, node);
  const op = stored && findOp(catalog, stored);
  return op !== undefined && findPort(op, port)?.port.kind === "data";
}

/** Whether a node passes on what an Input gives. Its data then lies outside the scope, and cannot be judged here. */
function comesFromOutside(comp: Comp, catalog: Catalog, name: string): boolean {
  const seen = new Set<CompNode>();
  let node = own(comp.nodes, name);
  while (node && !isInput(node) && !seen.has(node)) {
    seen.add(node);
    const op = findOp(catalog, node);
    node = op?.passesThrough || op?.retimes ? own(comp.nodes, own(node.inputs, op.mainInput ?? "") ?? "") : undefined;
  }
  return node !== undefined && isInput(node);
}

/** `checkWire` for one scope, which may be the inside of a group. */
export function mayWire(comp: Comp, catalog: Catalog, from: string, to: Inlet): boolean {
  if (!checkWire(comp, catalog, from, to.node, to.port)) return true;
  return (
    wantsData(comp, catalog, to) && comesFromOutside(comp, catalog, from) && !upstreamOf(comp, [from]).includes(to.node)
  );
}

/** Whether an input is unplugged, or has a wire that is allowed. */
export function isSound(comp: Comp, catalog: Catalog, inlet: Inlet): boolean {
  const source = own(comp.nodes[inlet.node]!.inputs, inlet.port);
  return source === undefined || mayWire(comp, catalog, source, inlet);
}
