// Which nodes have something to show in the 3D view.
import type { Catalog } from "../../sdk/catalog.ts";
import type { Comp } from "../document/document.ts";
import { type CastRoute, CastSearch } from "./casting.ts";

export const SCENE = "bipack.Scene";
export const CAMERA = "bipack.Camera";
export const AXIS = "bipack.Axis";

/** Gives a function that says where a node gets data of this type from, if it has any to give. */
export function routesTo(comp: Comp, catalog: Catalog, id: string): (node: string) => CastRoute | undefined {
  const type = catalog.types.find((each) => each.id === id);
  const search = type && new CastSearch(comp, catalog, type);
  return (node) => {
    const verdict = search?.from(node);
    return verdict?.ok ? verdict : undefined;
  };
}
