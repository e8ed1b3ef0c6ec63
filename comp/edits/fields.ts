import { type Comp, nodeAt, own, type StoredSettings } from "../document/document.ts";
import { everyNode } from "../groups/paths.ts";
import { isSameJson, updateNode, withFields, withSection } from "./update.ts";

/** Takes values as a comp stores them. Undefined returns a knob to its default. */
export function setKnobs(comp: Comp, node: string, knobs: Readonly<Record<string, unknown>>): Comp {
  return updateNode(comp, node, (stored) => withSection(stored, "knobs", knobs));
}

export function setKnob(comp: Comp, node: string, knob: string, value: unknown): Comp {
  return setKnobs(comp, node, { [knob]: value });
}

/** By each node's path, the knobs that have new values in `after`: what an execute has made of `before`. */
export function changedKnobs(before: Comp, after: Comp): Record<string, Record<string, unknown>> {
  const changes = [...everyNode(after.nodes)].flatMap(([path, { knobs = {} }]) => {
    const earlier = nodeAt(before, path)?.knobs;
    const changed = Object.entries(knobs).filter(([knob, value]) => !isSameJson(value, own(earlier, knob)));
    return changed.length > 0 ? [[path, Object.fromEntries(changed)]] : [];
  });
  return Object.fromEntries(changes);
}

export const resetKnob = (comp: Comp, node: string, knob: string): Comp => setKnob(comp, node, knob, undefined);

/** Undefined removes the field. */
export function setNodeField(comp: Comp, node: string, field: "label" | "color" | "thumbnail", value: unknown): Comp {
  return updateNode(comp, node, (stored) => withFields(stored, { [field]: value }));
}

/** Changes only the settings given. Undefined returns one to its default. */
export const setSettings = (comp: Comp, settings: StoredSettings): Comp => withSection(comp, "settings", settings);
