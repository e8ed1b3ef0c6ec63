import type { Comp } from "../../../comp/document.ts";
import type { Catalog, OpDescription } from "../../../sdk/catalog.ts";

/** Something that the menus and the search offer to add. */
export interface Entry {
  /** Of its command. */
  readonly id: string;
  readonly title: string;
  /** Such as `Color/Math`. An op that is in no menu has none, and is found only by search. */
  readonly menu?: string;
  readonly shortcut?: string;
  readonly op: OpDescription;
  readonly knobs?: Comp["nodes"][string]["knobs"];
}

/** Every entry of every bundle's menu, then the ops that have none. */
export function entriesOf({ bundles, ops }: Catalog): Entry[] {
  const listed = bundles.flatMap((bundle) =>
    bundle.menu.flatMap(({ menu, op: name, label, shortcut, knobs }): Entry[] => {
      const op = ops.find((each) => each.bundle === bundle.name && each.name === name);
      const title = label ?? name;
      return op ? [{ id: `nodes.${bundle.name}.${menu}.${title}`, title, menu, shortcut, op, knobs }] : [];
    }),
  );
  const unlisted = ops.filter((op) => !listed.some((entry) => entry.op === op));
  return [...listed, ...unlisted.map((op) => ({ id: `nodes.${op.bundle}.${op.name}`, title: op.name, op }))];
}
