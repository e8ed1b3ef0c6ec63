import type { Catalog, TypeReference } from "../../sdk/catalog.ts";
import { CastSearch, castProblem } from "../data/casting.ts";
import { type Comp, isGroup, own } from "../document/document.ts";
import { wireCycles } from "../document/graph.ts";
import { findOp } from "../document/op-lookup.ts";
import { describeUnknownPort, describeUnplugged, findPort } from "../document/ports.ts";
import { describeUnknownNode } from "../evaluate/cells.ts";
import { isSwitchedOff } from "../groups/disabled.ts";
import { groupOf } from "../groups/paths.ts";
import { isInput, RESULT_PORT } from "../groups/ports.ts";
import type { Suggest } from "../problems/nearest.ts";
import { errorAt, warningAt } from "../problems/place.ts";
import type { Problem } from "../problems/problem.ts";
import { loop } from "../problems/wording.ts";

/** Unknown ports, wires to nowhere, data wires that do not cast, and cycles. */
export function* wireProblems(comp: Comp, catalog: Catalog, suggest: Suggest): Generator<Problem> {
  const searches = new Map<string, CastSearch>();
  function searchFor(want: TypeReference, group: string): CastSearch {
    const key = `${want.id}@${want.version} ${group}`;
    const isDisabled = (node: string): boolean => isSwitchedOff(comp, node, group);
    if (!searches.has(key)) searches.set(key, new CastSearch(comp, catalog, want, undefined, isDisabled));
    return searches.get(key)!;
  }

  for (const [name, node] of Object.entries(comp.nodes)) {
    const op = findOp(catalog, node);
    // A disabled node reads no data, and disabling is how an artist sets a broken node aside.
    const readsData = !isSwitchedOff(comp, name);
    for (const [port, source] of Object.entries(node.inputs ?? {})) {
      // Flattening made these wires, and the group answers for them.
      if (isInput(node) || (isGroup(node) && port === RESULT_PORT)) continue;
      const place = { node: name, port };
      const found = op && findPort(op, port);
      if (op && !found) yield errorAt(place, describeUnknownPort(op, port, suggest));
      const want = found?.port.type;
      if (!Object.hasOwn(comp.nodes, source)) {
        yield errorAt(place, describeUnknownNode(comp, source, suggest));
      } else if (want) {
        const verdict = searchFor(want, groupOf(name)).from(source);
        const [problem, isLoose] = [castProblem(verdict, want, source, name, port), !verdict.ok && verdict.isLoose];
        if (!problem || (isLoose && found.port.optional)) continue;
        yield readsData && !isLoose ? problem : { ...problem, severity: "warning" };
      }
    }
    for (const [port, { type, optional }] of Object.entries(op?.inputs ?? {})) {
      // A loose node must not stop a render that does not use it. The engine refuses one that is used.
      if (type && !optional && readsData && own(node.inputs, port) === undefined) {
        yield warningAt({ node: name, port }, describeUnplugged(type));
      }
    }
  }

  for (const cycle of wireCycles(comp)) yield errorAt({ node: cycle[0]! }, `the wires form a cycle: ${loop(cycle)}`);
}
