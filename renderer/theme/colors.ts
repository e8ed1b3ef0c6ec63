import { own } from "../../comp/document/document.ts";
import type { Catalog } from "../../sdk/catalog.ts";

function hueOf(name: string): number {
  let hash = 0;
  for (const letter of name) hash = (hash * 31 + letter.codePointAt(0)!) % 3600;
  return hash / 10;
}

/**
 * The fill of a node, by its op's menu, such as `Color` or `Color/Math`. The first bundle that gives the menu a colour
 * decides. A menu that has none gets a hue from its name.
 */
export function menuColor({ bundles }: Catalog, menu: string = "Other"): string {
  const top = menu.split("/")[0]!;
  const [given] = bundles.flatMap(({ menuColors }) => own(menuColors, top) ?? []);
  return given ?? `oklch(0.52 0.08 ${hueOf(top)})`;
}

/** The colour of the wires and ports of a data type, by its id. */
export const typeColor = (id: string): string => `oklch(0.76 0.13 ${hueOf(id)})`;
