import type { Comp } from "../document/document.ts";
import { groupOf, pathIn } from "../groups/paths.ts";
import { updateNode, withSection } from "./update.ts";

/** Wires `from` into a port of `to`, in place of what was there. `checkWire` says whether that is allowed. */
export function connect(comp: Comp, from: string, to: string, port: string): Comp {
  const source = from.slice(pathIn(groupOf(to), "").length);
  return updateNode(comp, to, (node) => withSection(node, "inputs", { [port]: source }));
}

export function disconnect(comp: Comp, to: string, port: string): Comp {
  return updateNode(comp, to, (node) => withSection(node, "inputs", { [port]: undefined }));
}
