import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, own } from "../document/document.ts";
import { findOp } from "../document/op-lookup.ts";
import { everyNode } from "../groups/paths.ts";
import { definitionOf } from "./expand.ts";
import type { Home } from "./home.ts";
import { namesIn } from "./marks.ts";

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.entries(value).flat().flatMap(textsIn) : [];
}

/** The names in these texts, and in the values of those names in turn. */
export function namesReachedFrom(texts: readonly string[], home: Home): Set<string> {
  const names = new Set(texts.flatMap(namesIn));
  for (const name of names) for (const held of namesIn(definitionOf(name, home) ?? "")) names.add(held);
  return names;
}

/** Every text of a comp in which a variable may stand: its knobs, their defaults, and its settings. */
export function textsOfComp(comp: Comp, catalog: Catalog): string[] {
  const knobs = [...everyNode(comp.nodes)].flatMap(([, node]) =>
    Object.entries(findOp(catalog, node)?.knobs ?? {})
      .filter(([, { kind }]) => kind !== "data")
      .map(([knob, declared]) => own(node.knobs, knob) ?? declared.default),
  );
  return textsIn([knobs, { ...comp.settings, vars: undefined }]);
}
