import type { Comp } from "../../comp/document/document.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { isSwitchedOff } from "../../comp/groups/disabled.ts";
import { everyNode } from "../../comp/groups/paths.ts";
import { pathHolder } from "../../comp/paths/stored-paths.ts";
import type { Catalog } from "../../sdk/catalog.ts";

export interface Write {
  readonly node: string;
  readonly file: string;
  readonly disabled: boolean;
}

/** Every Executable with a file to write, a plugin's too. */
export function writesOf(comp: Comp, catalog: Catalog): Write[] {
  return [...everyNode(comp.nodes)].flatMap(([name, node]) => {
    const op = findOp(catalog, node);
    const knob = op?.executable && Object.entries(op.knobs).find(([, { role }]) => role === "write")?.[0];
    if (!knob) return [];
    return [
      { node: name, file: pathHolder(comp, catalog, name, knob)?.text ?? "", disabled: isSwitchedOff(comp, name) },
    ];
  });
}
