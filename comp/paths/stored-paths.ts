import type { Catalog, KnobDescription } from "../../sdk/catalog.ts";
import { type Comp, own } from "../document/document.ts";
import { findOp } from "../document/op-lookup.ts";
import { expressionOf } from "../edits/key-list.ts";
import { linkedNode } from "../evaluate/link-path.ts";
import { flatten } from "../groups/flatten.ts";
import { knobCalled } from "../knobs/labels.ts";

/** A knob that holds a path's text. */
export interface StoredPath {
  readonly node: string;
  readonly knob: string;
  readonly text: string;
  /** `write` if any knob that follows it is written. A knob that is exposed on a group has no role of its own. */
  readonly role: NonNullable<KnobDescription["role"]>;
}

/** Where a file knob's text is stored: in the knob itself, or at the end of its links. Undefined if they are broken. */
export function pathHolder(
  comp: Comp,
  catalog: Catalog,
  node: string,
  knob: string,
): Omit<StoredPath, "role"> | undefined {
  const flat = flatten(comp);
  const seen = new Set<string>();
  let place = { node, knob };
  while (!seen.has(`${place.node}.${place.knob}`)) {
    seen.add(`${place.node}.${place.knob}`);
    const holder = flat.nodes[place.node]!;
    const stored = own(holder.knobs, place.knob) ?? own(findOp(catalog, holder)?.knobs, place.knob)?.default;
    if (typeof stored === "string") return { ...place, text: stored };
    const link = expressionOf(stored)
      ?.split(".")
      .map((word) => word.trim());
    const target = link && linkedNode(flat, catalog, place.node, link);
    if (!target) return undefined;
    const word = link.at(-1)!;
    place = { node: target.node, knob: knobCalled(findOp(catalog, flat.nodes[target.node]!), word) ?? word };
  }
  return undefined;
}

const RANKS = { read: 0, footage: 1, write: 2 } as const;

/** Every knob that holds a path, at any depth. Empty ones are listed too. */
export function storedPaths(comp: Comp, catalog: Catalog): StoredPath[] {
  const found = new Map<string, StoredPath>();
  for (const [name, node] of Object.entries(flatten(comp).nodes)) {
    for (const [knob, { kind, role = "read" }] of Object.entries(findOp(catalog, node)?.knobs ?? {})) {
      const holder = kind === "file" ? pathHolder(comp, catalog, name, knob) : undefined;
      if (!holder) continue;
      const key = `${holder.node}.${holder.knob}`;
      if (RANKS[role] >= RANKS[found.get(key)?.role ?? "read"]) found.set(key, { ...holder, role });
    }
  }
  return [...found.values()];
}
