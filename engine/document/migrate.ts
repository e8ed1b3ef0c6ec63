import type { Comp, CompNode } from "../../comp/document/document.ts";
import { mapNodes } from "../../comp/groups/paths.ts";
import type { Problem } from "../../comp/problems/problem.ts";
import { messageOf } from "../bundles/bundle.ts";
import type { LinkedOp, Registry } from "../bundles/registry.ts";

function migrateNode(node: CompNode, { declaration, description }: LinkedOp): CompNode {
  let knobs = structuredClone(node.knobs ?? {});
  for (let version = node.version ?? 1; version < description.version; version++) {
    const migrate = declaration.migrations?.[version];
    if (!migrate) throw new Error(`it has no migration from version ${version}`);
    knobs = migrate(knobs);
    if (typeof knobs !== "object" || knobs === null)
      throw new Error(`the migration from version ${version} gave no knobs`);
  }
  return { ...node, version: description.version, knobs: JSON.parse(JSON.stringify(knobs)) };
}

/** Brings each node up to its op's version. A node whose migration fails is left as it was, and gets a problem. */
export function migrateComp(comp: Comp, registry: Registry): { comp: Comp; problems: Problem[] } {
  const problems: Problem[] = [];
  const isOld = (node: CompNode): boolean => (node.version ?? 1) < (registry.opOf(node)?.description.version ?? 0);

  const migrated = mapNodes(comp, (node, name) => {
    if (!isOld(node)) return node;
    const op = registry.opOf(node)!;
    try {
      return migrateNode(node, op);
    } catch (error) {
      const message = `cannot be brought up to version ${op.description.version} of ${node.op}: ${messageOf(error)}`;
      problems.push({ severity: "error", node: name, message });
      return node;
    }
  });
  return { comp: migrated, problems };
}
