import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, type CompNode, own } from "../document/document.ts";
import { hasRole } from "../document/op-roles.ts";
import { setNodeField } from "./fields.ts";
import { moveNodes } from "./nodes.ts";
import { COLUMN, isAnnotation, isBuiltIn, positionOf, ROW, shifted } from "./positions.ts";
import { downstreamOf } from "./wiring.ts";

export const mayHaveThumbnail = (node: CompNode): boolean => !isAnnotation(node) && !isBuiltIn(node, "Dot");

/** Unless the artist has chosen, only a reader has one. */
export function hasThumbnail(catalog: Catalog, node: CompNode | undefined): boolean {
  if (!node || !mayHaveThumbnail(node)) return false;
  return typeof node.thumbnail === "boolean" ? node.thumbnail : hasRole(catalog, node, "reader");
}

/** A thumbnail takes up the row above its node. If it would cover a node there, its own goes down with all that it feeds. */
function makeRoom(scope: Comp, name: string): Comp {
  const at = positionOf(scope, name);
  if (!at) return scope;
  const overlap = Object.keys(scope.nodes).reduce((most, other) => {
    const above = isAnnotation(scope.nodes[other]) ? undefined : positionOf(scope, other);
    const isOver = above && above[1] < at[1] && Math.abs(above[0] - at[0]) < COLUMN * 0.75;
    return isOver ? Math.max(most, above[1] + 2 * ROW - at[1]) : most;
  }, 0);
  if (overlap < ROW / 4) return scope;
  const pushed = downstreamOf(scope, [name]).filter((each) => (positionOf(scope, each)?.[1] ?? -Infinity) >= at[1]);
  return moveNodes(scope, shifted(scope, pushed, [0, overlap]));
}

/** The choice is stored only where it differs from what the op would do. */
export function setThumbnails(scope: Comp, catalog: Catalog, names: readonly string[], isShown: boolean): Comp {
  const heightOf = (name: string): number => positionOf(scope, name)?.[1] ?? 0;
  return names
    .toSorted((a, b) => heightOf(a) - heightOf(b))
    .reduce((changed, name) => {
      const node = own(changed.nodes, name);
      if (!node || !mayHaveThumbnail(node) || hasThumbnail(catalog, node) === isShown) return changed;
      const isUsual = hasRole(catalog, node, "reader") === isShown;
      const set = setNodeField(changed, name, "thumbnail", isUsual ? undefined : isShown);
      return isShown ? makeRoom(set, name) : set;
    }, scope);
}
