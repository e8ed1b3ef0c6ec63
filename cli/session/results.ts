import { dirname, win32 } from "node:path";
import { type Comp, type CompNode, own } from "../../comp/document.ts";
import type { Problem } from "../../comp/problem.ts";
import { type Catalog, CORE_BUNDLE } from "../../sdk/catalog.ts";

/** Gives `onto` the knobs that changed between `before` and `after`, and so none of the overrides that both hold. */
export function carryResults(before: Comp, after: Comp, onto: Comp): Comp {
  if (before === onto) return after;
  const nodes = Object.entries(onto.nodes).map(([name, node]): [string, CompNode] => {
    const earlier = own(before.nodes, name)?.knobs;
    const changes = Object.entries(own(after.nodes, name)?.knobs ?? {}).filter(
      ([knob, value]) => !Object.is(value, own(earlier, knob)),
    );
    return [name, changes.length > 0 ? { ...node, knobs: { ...node.knobs, ...Object.fromEntries(changes) } } : node];
  });
  return { ...onto, nodes: Object.fromEntries(nodes) };
}

/** Windows' rule accepts POSIX roots too. A path that starts with a variable may well be absolute. */
const isRelative = (path: unknown): boolean =>
  typeof path === "string" && path !== "" && !path.startsWith("${") && !win32.isAbsolute(path);

/** Relative paths start at the comp's folder, so a comp saved into another one names other files. */
export function movedPathWarnings(comp: Comp, catalog: Catalog, from: string, to: string): Problem[] {
  if (dirname(from) === dirname(to)) return [];
  for (const [name, { op, bundle = CORE_BUNDLE, knobs }] of Object.entries(comp.nodes)) {
    const declared = catalog.ops.find((each) => each.name === op && each.bundle === bundle)?.knobs ?? {};
    const knob = Object.keys(declared).find((key) => declared[key]!.kind === "file" && isRelative(own(knobs, key)));
    if (knob === undefined) continue;
    const message = `in the saved comp, relative paths such as this one start at ${dirname(to)}`;
    return [{ severity: "warning", node: name, knob, message }];
  }
  return [];
}
