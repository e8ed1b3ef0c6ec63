import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, own } from "../document/document.ts";
import { findOp } from "../document/op-lookup.ts";
import { setKnobs } from "./fields.ts";

/**
 * Sets to `frame` each reference frame that is left at auto and whose port has just been wired. The picture then
 * stays as it is at that frame, however the data's range changes later.
 */
export function storeReferenceFrames(
  comp: Comp,
  catalog: Catalog,
  frame: number,
  wasUnplugged: (node: string, port: string) => boolean,
): Comp {
  let changed = comp;
  for (const [name, node] of Object.entries(comp.nodes)) {
    for (const [knob, { referenceFor: port }] of Object.entries(findOp(catalog, node)?.knobs ?? {})) {
      if (port === undefined || own(node.inputs, port) === undefined || !wasUnplugged(name, port)) continue;
      if ((own(node.knobs, knob) ?? null) === null) changed = setKnobs(changed, name, { [knob]: frame });
    }
  }
  return changed;
}
