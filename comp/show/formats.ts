import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, own } from "../document/document.ts";
import { findOp } from "../document/op-lookup.ts";
import { setSettings } from "../edits/fields.ts";
import { withSection } from "../edits/update.ts";
import { mapNodes } from "../groups/paths.ts";
import { byFormatName, type NamedFormat } from "../settings/named-formats.ts";

/** The comp with numbers in place of each format's name, so that once it is saved no picture depends on the show. */
export function withFormatNumbers(comp: Comp, catalog: Catalog, formats: readonly NamedFormat[] = []): Comp {
  const changed = mapNodes(comp, (node) => {
    const named = Object.entries(node.knobs ?? {}).filter(
      ([knob, value]) => typeof value === "string" && own(findOp(catalog, node)?.knobs, knob)?.kind === "format",
    );
    if (named.length === 0) return node;
    return withSection(
      node,
      "knobs",
      Object.fromEntries(named.map(([knob, name]) => [knob, byFormatName(name, formats)])),
    );
  });
  return setSettings(changed, { format: byFormatName(comp.settings?.format, formats) });
}
