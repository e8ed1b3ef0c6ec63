import type { Catalog, OpDescription } from "../../sdk/catalog.ts";
import type { OpRole } from "../../sdk/op.ts";
import type { CompNode } from "./document.ts";
import { declaredOp } from "./op-lookup.ts";

export const hasRole = (catalog: Catalog, node: CompNode | undefined, role: OpRole): boolean =>
  node !== undefined && declaredOp(catalog, node)?.role === role;

/** The op to make for a role when the artist has chosen none. The built-in bundle's comes first. */
export const usualOpFor = (catalog: Catalog, role: OpRole): OpDescription | undefined =>
  catalog.ops.find((op) => op.role === role);

/** The knob that names a reader's or a writer's file. Other ops have none. */
export function fileKnobOf({ role, knobs }: OpDescription): string | undefined {
  if (role !== "reader" && role !== "writer") return undefined;
  const isWriter = role === "writer";
  return Object.entries(knobs).find(([, knob]) => knob.kind === "file" && (knob.role === "write") === isWriter)?.[0];
}
