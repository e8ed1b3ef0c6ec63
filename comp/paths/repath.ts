import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, own } from "../document/document.ts";
import { setKnob, setSettings } from "../edits/fields.ts";
import { compError } from "../problems/place.ts";
import { resolveSettings } from "../settings/settings.ts";
import { namesIn } from "../variables/marks.ts";
import { replaceStart } from "./path-map.ts";
import { respellSettingPaths, settingPaths } from "./setting-paths.ts";
import { storedPaths } from "./stored-paths.ts";

/** Of the paths in its nodes and its settings, read or written. */
export const allPathTexts = (comp: Comp, catalog: Catalog): string[] =>
  [...storedPaths(comp, catalog), ...settingPaths(comp)].map(({ text }) => text);

/** Changes each path where it is stored, so that the knobs which link to it still do. */
export function respellPaths(comp: Comp, catalog: Catalog, change: (text: string) => string): Comp {
  return storedPaths(comp, catalog).reduce(
    (changed, { node, knob, text }) => (change(text) === text ? changed : setKnob(changed, node, knob, change(text))),
    respellSettingPaths(comp, change),
  );
}

const leadingName = (text: string): string[] => (text.startsWith("${") ? namesIn(text).slice(0, 1) : []);

export interface PathChange {
  /** Absent for a setting, whose `knob` is such as `settings.view` or `settings.vars.PLATES`. */
  readonly node?: string;
  readonly knob: string;
  readonly from: string;
  readonly to: string;
}

/** Puts `to` in place of the folder `from`, where that starts a path as it is written, or a variable that starts one. */
export function repath(comp: Comp, catalog: Catalog, from: string, to: string): { comp: Comp; changes: PathChange[] } {
  if (from === "" || to === "") throw compError("neither path may be empty. The comp's own folder is a dot");
  const change = (text: string): string => replaceStart(text, from, to) ?? text;
  const { vars } = resolveSettings(comp);
  const leading = new Set(allPathTexts(comp, catalog).flatMap(leadingName));
  for (const name of leading) for (const held of leadingName(own(vars, name) ?? "")) leading.add(held);
  const variables = Object.entries(vars).filter(([name, text]) => leading.has(name) && change(text) !== text);

  const places = [
    ...storedPaths(comp, catalog).map(({ node, knob, text }) => ({ node, knob, from: text })),
    ...settingPaths(comp).map(({ setting, text }) => ({ knob: `settings.${setting}`, from: text })),
    ...variables.map(([name, text]) => ({ knob: `settings.vars.${name}`, from: text })),
  ];
  const changes = places.map((place) => ({ ...place, to: change(place.from) })).filter((each) => each.to !== each.from);
  const respelt = respellPaths(comp, catalog, change);
  if (variables.length === 0) return { comp: respelt, changes };
  const changed = Object.fromEntries(variables.map(([name, text]) => [name, change(text)]));
  return { comp: setSettings(respelt, { vars: { ...comp.settings?.vars, ...changed } }), changes };
}
