import { type Catalog, CORE_BUNDLE } from "../../sdk/catalog.ts";
import type { Comp, CompNode } from "../document/document.ts";
import { bundleOf, findOp, lacksOp, NUKE_BUNDLE } from "../document/op-lookup.ts";
import type { Suggest } from "../problems/nearest.ts";
import { errorAt, warningAt } from "../problems/place.ts";
import type { Problem } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";

const ADD_BY_FLAG = "Add its folder with --plugins or BIPACK_PATH";
const ADD_WHILE_OPEN = "Put its folder in ~/.bipack/plugins, and it is loaded at once";

function adviceOn(catalog: Catalog, node: CompNode, suggest: Suggest): string {
  const elsewhere = catalog.ops.find(({ name }) => name === node.op)?.bundle;
  if (elsewhere === CORE_BUNDLE) return `. It is built in: take "bundle" off the node`;
  if (elsewhere !== undefined) return `. The bundle "${elsewhere}" has it: give the node "bundle": "${elsewhere}"`;
  return suggest(node.op, () => catalog.ops.filter((op) => op.bundle === bundleOf(node)).map(({ name }) => name));
}

function describePlaceholder(catalog: Catalog, node: CompNode, suggest: Suggest): string {
  const wanted = bundleOf(node);
  const bundle = catalog.bundles.find(({ name }) => name === wanted);
  if (!bundle && wanted === NUKE_BUNDLE) return lacksOp(node);
  if (!bundle) {
    const hint = suggest(wanted, () => catalog.bundles.map(({ name }) => name));
    return `${lacksOp(node)}. ${ADD_BY_FLAG}${hint}`;
  }
  if (bundle.failure !== undefined) return `${lacksOp(node)}: ${bundle.failure}`;
  return `the bundle "${wanted}" has no op ${quote(node.op)}${adviceOn(catalog, node, suggest)}`;
}

/** Ops that are unknown, not loaded, or older than their nodes. */
export function* opProblems(comp: Comp, catalog: Catalog, suggest: Suggest): Generator<Problem> {
  for (const [name, node] of Object.entries(comp.nodes)) {
    const place = { node: name };
    const op = findOp(catalog, node);
    if (op) {
      if ((node.version ?? 1) <= op.version) continue;
      const maker = op.bundle === CORE_BUNDLE ? "Bipack" : `release of the bundle "${op.bundle}"`;
      yield errorAt(
        place,
        `made by a newer ${maker}: it needs version ${node.version} of ${op.name}, and ours is ${op.version}`,
      );
    } else if (bundleOf(node) === CORE_BUNDLE) {
      yield errorAt(place, `there is no built-in op ${quote(node.op)}${adviceOn(catalog, node, suggest)}`);
    } else {
      const message = describePlaceholder(catalog, node, suggest);
      const editorMessage = message.replace(ADD_BY_FLAG, ADD_WHILE_OPEN);
      yield { ...warningAt(place, message), placeholder: true, ...(editorMessage !== message && { editorMessage }) };
    }
  }
}
