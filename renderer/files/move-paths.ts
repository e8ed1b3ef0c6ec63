import type { Comp } from "../../comp/document/document.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { setKnob } from "../../comp/edits/index.ts";
import { everyNode } from "../../comp/groups/paths.ts";
import type { Catalog } from "../../sdk/catalog.ts";
import { isAbsolute, resolvePath, shortenPath } from "./paths.ts";

/** A path that starts with a variable may well be absolute. */
const isRelative = (path: unknown): path is string =>
  typeof path === "string" && path !== "" && !isAbsolute(path) && !/^(\$\{|~)/.test(path);

/**
 * For a comp that moves to another folder: what it reads stays where it is. What it writes moves with it, as does a
 * Read of that.
 */
export function keepFootage(comp: Comp, catalog: Catalog, from: string, to: string): Comp {
  if (from === to) return comp;
  const paths = [...everyNode(comp.nodes)].flatMap(([name, node]) =>
    Object.entries(findOp(catalog, node)?.knobs ?? {}).flatMap(([knob, { kind, role }]) => {
      const path = node.knobs?.[knob];
      return kind === "file" && isRelative(path) ? [{ name, knob, path, role }] : [];
    }),
  );
  const written = new Set(paths.filter(({ role }) => role === "write").map(({ path }) => path));
  return paths
    .filter(({ path }) => !written.has(path))
    .reduce(
      (moved, { name, knob, path }) => setKnob(moved, name, knob, shortenPath(to, resolvePath(from, path))),
      comp,
    );
}
