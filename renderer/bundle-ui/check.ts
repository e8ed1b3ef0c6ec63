import { own } from "../../comp/document/document.ts";
import { isObject } from "../../comp/document/json.ts";
import { suggest } from "../../comp/problems/nearest.ts";
import type { Catalog, OpDescription } from "../../sdk/catalog.ts";
import type { Control, LoadedUi, Part, Tool, View } from "./parts.ts";

const FIELDS = {
  tools: ["op", "handle", "Overlay", "Ground", "Toolbar", "commands", "clipboard"],
  controls: ["op", "knob", "handle", "field", "Control"],
  views: ["type", "View"],
};

function refuseUnknown(what: string, name: unknown, known: readonly string[]): void {
  if (!known.includes(name as string)) throw new Error(`${what} "${name}"${suggest(String(name), () => known)}`);
}

/** Turns the default export of a ui.js into its parts. It throws for a slip that would leave a part unused. */
export function partsOf(ui: unknown, bundle: string, load: number, catalog: Catalog): Omit<LoadedUi, "address"> {
  if (!isObject(ui)) throw new Error("its default export must be defineUi({ tools, controls, views })");
  for (const key of Object.keys(ui)) refuseUnknown("defineUi takes no", key, Object.keys(FIELDS));
  const ops = catalog.ops.filter((op) => op.bundle === bundle);

  function listed<P extends Part>(list: keyof typeof FIELDS, titleOf: (part: P) => string): P[] {
    const parts = own(ui as Record<string, unknown>, list) ?? [];
    if (!Array.isArray(parts) || !parts.every(isObject)) throw new Error(`its ${list} must be a list of objects`);
    return parts.map((part, at) => {
      for (const key of Object.keys(part)) refuseUnknown(`one of its ${list} has the unknown field`, key, FIELDS[list]);
      return { ...part, id: `${bundle}.${load}.${list}.${at}`, bundle, title: titleOf(part as P) } as P;
    });
  }
  function opNamed(name: string | undefined): OpDescription {
    if (name === undefined) throw new Error("each tool and control must name an op or a kind of handle");
    const names = ops.map((op) => op.name);
    refuseUnknown("the bundle has no op", name, names);
    return ops[names.indexOf(name)]!;
  }

  return {
    tools: listed<Tool>("tools", ({ op, handle }) => (handle ? `${handle} tool` : `tool for ${opNamed(op).name}`)),
    controls: listed<Control>("controls", ({ op, knob, handle, field }) => {
      if (!handle) refuseUnknown(`${op} has no knob`, knob, Object.keys(opNamed(op).knobs));
      return `control for ${handle ? field : `${op}.${knob}`}`;
    }),
    views: listed<View>("views", ({ type }) => {
      const declared = catalog.types.filter(({ bundles }) => bundles.includes(bundle)).map(({ id }) => id);
      refuseUnknown("the bundle declares no type", type, declared);
      return `view of ${type}`;
    }),
  };
}
