import type { Comp, StoredSettings } from "../document/document.ts";
import { updateNode, withFields, withSection } from "./update.ts";

/** Takes values as a comp stores them. Undefined returns a knob to its default. */
export function setKnobs(comp: Comp, node: string, knobs: Readonly<Record<string, unknown>>): Comp {
  return updateNode(comp, node, (stored) => withSection(stored, "knobs", knobs));
}

export function setKnob(comp: Comp, node: string, knob: string, value: unknown): Comp {
  return setKnobs(comp, node, { [knob]: value });
}

export const resetKnob = (comp: Comp, node: string, knob: string): Comp => setKnob(comp, node, knob, undefined);

/** Undefined removes the field. */
export function setNodeField(comp: Comp, node: string, field: "label" | "color", value: unknown): Comp {
  return updateNode(comp, node, (stored) => withFields(stored, { [field]: value }));
}

/** Changes only the settings given. Undefined returns one to its default. */
export const setSettings = (comp: Comp, settings: StoredSettings): Comp => withSection(comp, "settings", settings);
