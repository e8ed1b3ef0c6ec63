// What a press of an op's button does to the comp.
import type { Catalog } from "../../sdk/catalog.ts";
import type { Feeder } from "../../sdk/query.ts";
import { type Comp, own } from "../document/document.ts";
import { declaredOp } from "../document/op-lookup.ts";
import { changeScope, groupOf, nameOf } from "../groups/paths.ts";
import { freeSpot } from "./create.ts";
import { setKnobsAt } from "./keys.ts";
import { addNode } from "./nodes.ts";
import { COLUMN, positionOf } from "./positions.ts";
import { connect } from "./wires.ts";

/** Adds the feeder beside `name`, under the same input, unless the port is wired already. */
function feed(scope: Comp, catalog: Catalog, name: string, port: string, { op, links = [] }: Feeder): Comp {
  const node = scope.nodes[name]!;
  if (own(node.inputs, port) !== undefined) return scope;
  const [fed, feeder] = [declaredOp(catalog, node)!, declaredOp(catalog, { op, bundle: node.bundle })!];
  const source = fed.mainInput && own(node.inputs, fed.mainInput);
  const beside = positionOf(scope, name);
  const added = addNode(scope, feeder, {
    inputs: source && feeder.mainInput ? { [feeder.mainInput]: source } : {},
    knobs: Object.fromEntries(links.map((knob) => [knob, { expr: `${name}.${knob}` }])),
    position: beside && freeSpot(scope, [beside[0] + COLUMN, beside[1]]),
  });
  return connect(added.comp, added.name, name, port);
}

export interface Pressed {
  readonly node: string;
  readonly button: string;
  /** What its `press` gave. */
  readonly values: object;
  readonly frame: number;
}

/** Sets the knobs that a button gave, and adds the nodes that it declares under `feeds`. */
export function applyPress(comp: Comp, catalog: Catalog, { node, button, values, frame }: Pressed): Comp {
  const name = nameOf(node);
  return changeScope(setKnobsAt(comp, catalog, node, values, frame), groupOf(node), (scope) => {
    const pressed = own(scope.nodes, name);
    const feeds = pressed && own(declaredOp(catalog, pressed)?.buttons, button)?.feeds;
    return Object.entries(feeds ?? {}).reduce((fed, [port, feeder]) => feed(fed, catalog, name, port, feeder), scope);
  });
}
