import type { Catalog, OpDescription } from "../../sdk/catalog.ts";

import { type Comp, type CompNode, isGroup, own } from "../document/document.ts";
import { findOp } from "../document/op-lookup.ts";
import { isInput, portOf } from "../groups/ports.ts";
import { addNode, moveNodes, type Position } from "./nodes.ts";
import { COLUMN, extentOf, isAnnotation, positionOf, positionsOf, ROW, shifted } from "./positions.ts";
import { givesOnlyData, portUnder, takeOverOutput } from "./splice.ts";
import { updateNode } from "./update.ts";
import { connect } from "./wires.ts";
import { downstreamOf, MASK, mayWire, portsOf, wantsData } from "./wiring.ts";

const CLEAR_WIDTH = 110;
const CLEAR_HEIGHT = 45;

/** `at`, or the first place to its right where no node is in the way. */
export function freeSpot(comp: Comp, [x, y]: Position, ignored: ReadonlySet<string> = new Set()): Position {
  const others = Object.keys(comp.nodes).filter((name) => !ignored.has(name) && !isAnnotation(comp.nodes[name]));
  const inRow = positionsOf(comp, others).filter((other) => Math.abs(other[1] - y) < CLEAR_HEIGHT);
  let free = x;
  for (const [taken] of inRow.sort((a, b) => a[0] - b[0])) {
    if (Math.abs(taken - free) < CLEAR_WIDTH) free = taken + COLUMN;
  }
  return [free, y];
}

/** Moves the nodes `added` so that `head` lies under `above`, and pushes down whatever they feed to make room. */
export function placeUnder(comp: Comp, above: string, head: string, added: readonly string[]): Comp {
  const [anchor, from] = [positionOf(comp, above), positionOf(comp, head)];
  if (!anchor || !from) return comp;
  const isAdded = new Set(added);
  const below = downstreamOf(comp, added).filter(
    (name) => !isAdded.has(name) && (positionOf(comp, name)?.[1] ?? -Infinity) > anchor[1],
  );
  const [x, y] = freeSpot(comp, [anchor[0], anchor[1] + ROW], new Set([...added, ...below]));
  const placed = moveNodes(comp, shifted(comp, added, [x - from[0], y - from[1]]));
  const overlap = extentOf(positionsOf(placed, added))[3] + ROW - extentOf(positionsOf(placed, below))[1];
  return overlap > 0 ? moveNodes(placed, shifted(placed, below, [0, overlap])) : placed;
}

/** The first port of `to` that is unplugged and takes `from`. The mask is never chosen unasked, and a node with
 * no picture goes to a data port if it can. */
export function freePortFor(comp: Comp, catalog: Catalog, from: string, to: string): string | undefined {
  const node = comp.nodes[to]!;
  const free = portsOf(node, findOp(catalog, node)).filter(
    (port) => port !== MASK && own(node.inputs, port) === undefined && mayWire(comp, catalog, from, { node: to, port }),
  );
  const forData = free.find((port) => wantsData(comp, catalog, { node: to, port }));
  return (givesOnlyData(comp, catalog, from) && forData) || free[0];
}

/** Wires `from` into every unplugged data port of `to` that cannot do without it. */
export function feedData(comp: Comp, catalog: Catalog, from: string, to: string): Comp {
  const node = comp.nodes[to]!;
  // What a node derives is already in its picture: a MatchMove under a CornerPin would pin it twice.
  const source = own(comp.nodes, from);
  if (source && findOp(catalog, source)?.derives) return comp;
  return Object.entries(findOp(catalog, node)?.inputs ?? {})
    .filter(([port, { optional }]) => !optional && wantsData(comp, catalog, { node: to, port }))
    .filter(([port]) => own(node.inputs, port) === undefined && mayWire(comp, catalog, from, { node: to, port }))
    .reduce((changed, [port]) => connect(changed, from, to, port), comp);
}

/** A name for a new port of the group whose inside this is: `in`, `in2`, `in3`… */
export function freeInputPort(scope: Comp): string {
  const taken = new Set(Object.values(scope.nodes).filter(isInput).map(portOf));
  let number = 1;
  while (taken.has(number === 1 ? "in" : `in${number}`)) number++;
  return number === 1 ? "in" : `in${number}`;
}

/** A new group passes its input on, so that adding one breaks nothing. */
export const NEW_GROUP: Pick<CompNode, "nodes" | "layout"> = {
  nodes: { Input1: { op: "Input" }, Output1: { op: "Output", inputs: { in: "Input1" } } },
  layout: { Input1: [0, 0], Output1: [0, 3 * ROW] },
};

export interface Creation {
  readonly knobs?: CompNode["knobs"];
  /** In the order that they were selected. */
  readonly selected: readonly string[];
  /** Where it goes if it is wired to nothing. */
  readonly at: Position;
}

/**
 * Adds a node under the last one selected, and into the wires that leave it. The other selected nodes go to its
 * further inputs: select the foreground, then the background, and a Merge has them as A and B.
 */
export function createNode(
  comp: Comp,
  catalog: Catalog,
  op: OpDescription,
  { knobs, selected, at }: Creation,
): { comp: Comp; name: string } {
  const sources = selected.filter((name) => Object.hasOwn(comp.nodes, name) && !isAnnotation(comp.nodes[name]));
  const { comp: bare, name } = addNode(comp, op, { knobs, position: freeSpot(comp, at) });
  const added = updateNode(bare, name, (node) => (isGroup(node) ? { ...node, ...NEW_GROUP } : node));
  const above = sources.pop();
  const main = above === undefined ? undefined : portUnder(added, catalog, above, name);
  if (above === undefined || main === undefined) return { comp: added, name };

  let wired = connect(added, above, name, main);
  for (const source of sources) {
    const port = freePortFor(wired, catalog, source, name);
    if (port !== undefined) wired = connect(wired, source, name, port);
  }
  wired = takeOverOutput(feedData(wired, catalog, above, name), catalog, above, name);
  return { comp: placeUnder(wired, above, name, [name]), name };
}
