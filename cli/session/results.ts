import { dirname, win32 } from "node:path";
import { type Comp, nodeAt, own } from "../../comp/document/document.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { everyNode, mapNodes } from "../../comp/groups/paths.ts";
import type { Problem } from "../../comp/problems/problem.ts";
import type { Catalog } from "../../sdk/catalog.ts";

/** Gives `onto` the knobs that changed between `before` and `after`, and so none of the overrides that both hold. */
export function carryResults(before: Comp, after: Comp, onto: Comp): Comp {
  if (before === onto) return after;
  return mapNodes(onto, (node, path) => {
    const earlier = nodeAt(before, path)?.knobs;
    const changes = Object.entries(nodeAt(after, path)?.knobs ?? {}).filter(
      ([knob, value]) => !Object.is(value, own(earlier, knob)),
    );
    return changes.length > 0 ? { ...node, knobs: { ...node.knobs, ...Object.fromEntries(changes) } } : node;
  });
}

/** Windows' rule accepts POSIX roots too. A path that starts with a variable may well be absolute. */
const isRelative = (path: unknown): boolean =>
  typeof path === "string" && path !== "" && !path.startsWith("${") && !win32.isAbsolute(path);

/** Relative paths start at the comp's folder, so a comp saved into another one names other files. */
export function movedPathWarnings(comp: Comp, catalog: Catalog, from: string, to: string): Problem[] {
  if (dirname(from) === dirname(to)) return [];
  for (const [name, node] of everyNode(comp.nodes)) {
    const { knobs } = node;
    const declared = findOp(catalog, node)?.knobs ?? {};
    const knob = Object.keys(declared).find((key) => declared[key]!.kind === "file" && isRelative(own(knobs, key)));
    if (knob === undefined) continue;
    const message = `in the saved comp, relative paths such as this one start at ${dirname(to)}`;
    return [{ severity: "warning", node: name, knob, message }];
  }
  return [];
}
