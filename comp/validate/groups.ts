import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, type CompNode, isGroup } from "../document/document.ts";
import { isNodeName } from "../document/names.ts";
import { declaredOp } from "../document/op-lookup.ts";
import { everyNode, groupOf } from "../groups/paths.ts";
import { isInput, isOutput, outputsOf, portOf } from "../groups/ports.ts";
import { readUserKnob } from "../knobs/user-knobs.ts";
import { collect, errorAt, warningAt } from "../problems/place.ts";
import type { Problem } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";

function* edgeProblems(node: CompNode, path: string): Generator<Problem> {
  const place = { node: path };
  if (isGroup(node) && outputsOf(node).length > 1) {
    yield errorAt(place, `a group has one Output, but this has ${outputsOf(node).join(" and ")}`);
  }
  if ((isInput(node) || isOutput(node)) && groupOf(path) === "") {
    yield warningAt(place, `an ${node.op} means nothing outside a group`);
  }
  if (!isInput(node)) return;
  if (Object.keys(node.inputs ?? {}).length > 0) yield errorAt(place, "an Input takes no wire. Wire the group's port");
  if (!isNodeName(portOf(node))) {
    const message = `${quote(portOf(node))} cannot name a port. Use a letter or _, then letters, digits and _`;
    yield errorAt({ ...place, knob: "port" }, message);
  }
}

/** Inputs, Outputs and user knobs that are not sound. */
export function groupProblems(comp: Comp, catalog: Catalog): Problem[] {
  const problems: Problem[] = [];
  for (const [path, node] of everyNode(comp.nodes)) {
    problems.push(...edgeProblems(node, path));
    const op = node.userKnobs && declaredOp(catalog, node);
    if (!op) continue;
    for (const [knob, stored] of Object.entries(node.userKnobs)) {
      collect(problems, { node: path, knob }, () => readUserKnob(op, knob, stored));
    }
  }
  return problems;
}
