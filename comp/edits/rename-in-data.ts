import type { Catalog } from "../../sdk/catalog.ts";
import type { Comp } from "../document/document.ts";
import { linkedNode } from "../evaluate/link-path.ts";
import { asDataWord } from "../evaluate/read-data.ts";
import { flatten } from "../groups/flatten.ts";
import { mapNodes } from "../groups/paths.ts";
import { rewriteLinks } from "./rewrite-links.ts";

/** Points the links that read `path` of a node's data, such as `["tracks", "left"]`, at the last step's new name. */
export function followRenameInData(
  comp: Comp,
  catalog: Catalog,
  holder: string,
  path: readonly string[],
  to: string,
): Comp {
  const flat = flatten(comp);
  return mapNodes(comp, (node, from) =>
    rewriteLinks(node, catalog, (link) => {
      const meant = linkedNode(flat, catalog, from, link);
      if (meant?.node !== holder || path.some((name, at) => link[meant.words + at] !== asDataWord(name)))
        return undefined;
      const words = meant.words + path.length;
      return { words, names: [...link.slice(0, words - 1), asDataWord(to)] };
    }),
  );
}
