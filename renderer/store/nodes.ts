import type { Comp, CompNode } from "../../comp/document.ts";

/** Every node with its path, those inside groups too. */
export function allNodes({ nodes }: { readonly nodes?: Comp["nodes"] }, prefix: string = ""): [string, CompNode][] {
  return Object.entries(nodes ?? {}).flatMap(([name, node]): [string, CompNode][] => [
    [prefix + name, node],
    ...allNodes(node, `${prefix}${name}.`),
  ]);
}
