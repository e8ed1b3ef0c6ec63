import type { Catalog, OpDescription } from "../../sdk/catalog.ts";
import type { Comp, CompNode } from "../document/document.ts";
import { editScope, groupOf, nameOf, pathIn } from "../groups/index.ts";
import { freeSpot } from "./create.ts";
import { completeLayout } from "./layout.ts";
import { addNode } from "./nodes.ts";
import { COLUMN, extentOf, positionOf, positionsOf, ROW } from "./positions.ts";

export interface Addition {
  readonly knobs?: CompNode["knobs"];
  /** By port, the paths of nodes in the same group. */
  readonly inputs?: Readonly<Record<string, string>>;
}

/**
 * Adds a node to the group that `beside` is in, and leaves every wire as it is. It lies below its inputs, under the
 * first of them, or else to the right of `beside`. Gives its path.
 */
export function addBeside(
  comp: Comp,
  catalog: Catalog,
  beside: string,
  op: OpDescription,
  { knobs, inputs: paths = {} }: Addition,
): { comp: Comp; path: string } {
  const inputs = Object.fromEntries(Object.entries(paths).map(([port, path]) => [port, nameOf(path)]));
  let name = "";
  const changed = editScope(comp, groupOf(beside), (loose) => {
    const scope = completeLayout(loose, catalog);
    const [x, y] = positionOf(scope, nameOf(beside)) ?? [0, 0];
    const above = positionsOf(scope, Object.values(inputs));
    const position = freeSpot(scope, above[0] ? [above[0][0], extentOf(above)[3] + ROW] : [x + COLUMN, y]);
    const added = addNode(scope, op, { knobs, inputs, position });
    name = added.name;
    return added.comp;
  });
  return { comp: changed, path: pathIn(groupOf(beside), name) };
}
