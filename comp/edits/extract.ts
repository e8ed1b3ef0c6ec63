import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, type CompNode, nodeAt, own } from "../document/document.ts";
import { findOp } from "../document/op-lookup.ts";
import { walk } from "../document/walk.ts";
import { changeScope, groupOf, isWithin, mapNodes, nameOf, pathIn, scopeOf } from "../groups/paths.ts";
import { isInput, portOf, portsOf } from "../groups/ports.ts";
import { removeNodes } from "./nodes.ts";
import { rewire, updateNode, withSection } from "./update.ts";
import { disconnect } from "./wires.ts";
import { type Inlet, isSound, MASK, sourcesOf, wantsData } from "./wiring.ts";

// These edits take the whole comp and paths, since a wire may reach into a group from any of the scopes around it.

/** The path of the node whose image or data a node would pass on: for an Input, the one that feeds its group. */
function sourceAbove(comp: Comp, catalog: Catalog, path: string): string | undefined {
  const [group, name] = [groupOf(path), nameOf(path)];
  const scope = scopeOf(comp, group);
  const node = own(scope.nodes, name);
  if (node && isInput(node)) {
    const wire = own(nodeAt(comp, group)?.inputs, portOf(node));
    return wire && pathIn(groupOf(group), wire);
  }
  const carriesImage = ([port]: [string, string]): boolean =>
    port !== MASK && !wantsData(scope, catalog, { node: name, port });
  const mainData = node && findOp(catalog, node)?.mainData;
  const [port] = sourcesOf(scope, catalog, name).find((source) => carriesImage(source) || source[0] === mainData) ?? [];
  return port && pathIn(group, node!.inputs![port]!);
}

/** Gives a function that finds the nearest node, at a path or up its main inputs, that is not taken out. */
function survivorSearch(
  comp: Comp,
  catalog: Catalog,
  isOut: (path: string) => boolean,
): (path: string | undefined) => string | undefined {
  const survivors = new Map<string, string | undefined>();
  const known = (path: string | undefined): string | undefined => (path && isOut(path) ? survivors.get(path) : path);
  // Where the chain starts inside a group that is taken out, the group's own input stands in.
  const above = (path: string): string | undefined =>
    sourceAbove(comp, catalog, path) ?? (isOut(groupOf(path)) ? groupOf(path) : undefined);
  return (start) => {
    walk(start === undefined ? [] : [start], {
      next: (path) => (isOut(path) && !survivors.has(path) ? [above(path) ?? []].flat() : []),
      leave: (path) => survivors.set(path, known(above(path))),
    });
    return known(start);
  };
}

/** Takes nodes out of the flow, and heals the wires that ran through them. The wires among them stay. */
export function extractNodes(comp: Comp, catalog: Catalog, extracted: Iterable<string>): Comp {
  const paths = new Set(extracted);
  const isOut = (path: string): boolean => path !== "" && (paths.has(path) || isOut(groupOf(path)));
  const survivorAt = survivorSearch(comp, catalog, isOut);

  /** What a node in `group` reads in place of `source`. The Input of another group gives way to what feeds it. */
  function standIn(source: string, group: string): string | undefined {
    // Faulty wires may form a cycle.
    const passed = new Set<string>();
    let path = survivorAt(source);
    while (path !== undefined && isWithin(path, group) && !passed.has(path)) {
      const node = nodeAt(comp, path);
      if (!node || !isInput(node) || groupOf(path) === group) return path.slice(pathIn(group, "").length);
      passed.add(path);
      path = survivorAt(sourceAbove(comp, catalog, path));
    }
    return undefined;
  }

  const healed: Inlet[] = [];
  const rewired = mapNodes(comp, (node, path) => {
    const group = groupOf(path);
    if (isOut(path)) return rewire(node, (source) => (isOut(pathIn(group, source)) ? source : undefined));
    const broken = Object.entries(node.inputs ?? {}).filter(([, source]) => isOut(pathIn(group, source)));
    if (broken.length === 0) return node;
    healed.push(...broken.map(([port]) => ({ node: path, port })));
    const wires = broken.map(([port, source]) => [port, standIn(pathIn(group, source), group)]);
    return withSection(node, "inputs", Object.fromEntries(wires));
  });

  // With the producer of its data gone, a data wire has nothing to heal to.
  const lacksData = ({ node, port }: Inlet): boolean => {
    const [scope, inlet] = [scopeOf(rewired, groupOf(node)), { node: nameOf(node), port }];
    return wantsData(scope, catalog, inlet) && !isSound(scope, catalog, inlet);
  };
  return healed.filter(lacksData).reduce((changed, { node, port }) => disconnect(changed, node, port), rewired);
}

/** Cuts the wires into the ports that a group has lost with its Inputs. */
function withoutLostPorts(group: CompNode, before: CompNode): CompNode {
  const kept = portsOf(group);
  const lost = portsOf(before).filter((port) => !kept.includes(port));
  return withSection(group, "inputs", Object.fromEntries(lost.map((port) => [port, undefined])));
}

/** Removes nodes that lie side by side, and heals the wires that ran through them. */
export function deleteNodes(comp: Comp, catalog: Catalog, paths: readonly string[]): Comp {
  const [first = ""] = paths;
  // A name typed by hand may hold a dot.
  const group = Object.hasOwn(comp.nodes, first) ? "" : groupOf(first);
  const names = paths.map((path) => path.slice(pathIn(group, "").length));
  const removed = changeScope(extractNodes(comp, catalog, paths), group, (scope) => removeNodes(scope, names));
  return updateNode(removed, group, (node) => withoutLostPorts(node, nodeAt(comp, group)!));
}
