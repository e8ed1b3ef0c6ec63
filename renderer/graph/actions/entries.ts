import type { Comp, CompNode } from "../../../comp/document/document.ts";
import { findOp } from "../../../comp/document/op-lookup.ts";
import type { Tool } from "../../../comp/show/tools.ts";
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
  readonly knobs?: CompNode["knobs"];
  /** The nodes of a saved tool. */
  readonly tool?: Comp;
}

/** Every entry of every bundle's menu, the saved tools, then the ops that are in no menu. */
export function entriesOf(catalog: Catalog, tools: readonly Tool[]): Entry[] {
  const { bundles, ops } = catalog;
  const listed = bundles.flatMap((bundle) =>
    bundle.menu.flatMap(({ menu, op: name, label, shortcut, knobs }): Entry[] => {
      const op = ops.find((each) => each.bundle === bundle.name && each.name === name);
      const title = label ?? name;
      return op ? [{ id: `nodes.${bundle.name}.${menu}.${title}`, title, menu, shortcut, op, knobs }] : [];
    }),
  );
  const unlisted = ops.filter((op) => !listed.some((entry) => entry.op === op));
  const group = findOp(catalog, { op: "Group" });
  const saved = tools.flatMap(({ name, comp }): Entry[] =>
    group ? [{ id: `tools.${name}`, title: name, menu: "Tools", op: group, tool: comp }] : [],
  );
  return [...listed, ...saved, ...unlisted.map((op) => ({ id: `nodes.${op.bundle}.${op.name}`, title: op.name, op }))];
}
