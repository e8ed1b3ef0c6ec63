import { type Comp, type CompNode, isGroup, own } from "../document/document.ts";
import { put } from "../document/json.ts";
import { pathIn } from "./paths.ts";
import { isInput, outputsOf, portOf, RESULT_PORT } from "./ports.ts";

type Nodes = Comp["nodes"];
type Wires = Readonly<Record<string, string>>;

/** `outerWires` are the group's own. A wire from an unplugged Input is left out, so that a mask is simply absent. */
function addScope(flat: Record<string, CompNode>, nodes: Nodes, group: string, outerWires: Wires): void {
  const isUnplugged = (source: string): boolean => {
    const node = group === "" ? undefined : own(nodes, source);
    return node !== undefined && isInput(node) && !Object.hasOwn(outerWires, portOf(node));
  };

  for (const [name, node] of Object.entries(nodes)) {
    const path = pathIn(group, name);
    if (group === "" && !isGroup(node)) {
      put(flat, path, node);
      continue;
    }
    const plugged = Object.entries(node.inputs ?? {}).filter(([, source]) => !isUnplugged(source));
    const inputs = Object.fromEntries(plugged.map(([port, source]) => [port, pathIn(group, source)]));
    if (isInput(node)) {
      put(flat, path, { ...node, inputs: isUnplugged(name) ? {} : { in: outerWires[portOf(node)]! } });
    } else if (isGroup(node)) {
      const [output] = outputsOf(node);
      put(flat, path, { ...node, inputs: output ? { ...inputs, [RESULT_PORT]: pathIn(path, output) } : inputs });
      addScope(flat, node.nodes ?? {}, path, inputs);
    } else {
      put(flat, path, { ...node, inputs });
    }
  }
}

const flattened = new WeakMap<Nodes, Nodes>();

/**
 * The comp as evaluation sees it: every node at the top, named by its path, with Inputs and groups wired as plain
 * pass-throughs. A comp without groups, or one that is flat already, is given back as it is.
 */
export function flatten(comp: Comp): Comp {
  let nodes = flattened.get(comp.nodes);
  if (!nodes) {
    nodes = comp.nodes;
    if (Object.values(nodes).some(isGroup)) {
      const flat: Record<string, CompNode> = {};
      addScope(flat, nodes, "", {});
      nodes = flat;
    }
    flattened.set(comp.nodes, nodes).set(nodes, nodes);
  }
  return nodes === comp.nodes ? comp : { ...comp, nodes };
}
