// What the menus of spaces, displays, views and looks list.
import { named } from "../../comp/colour/names.ts";
import type { CatalogColour, KnobDescription } from "../../sdk/catalog.ts";
import type { ConfigMenus, DisplayChoice } from "../../sdk/colour-menus.ts";
import type { SearchOption } from "../ui/index.ts";

export const plainOption = (value: string, title: string = value): SearchOption => ({ value, title, group: "" });

export const activeNames = (choices: readonly { readonly name: string; readonly isActive: boolean }[]): string[] =>
  choices.filter(({ isActive }) => isActive).map(({ name }) => name);

/** A name that the config lacks, such as "", gives its default display. */
export function displayNamed({ displays }: ConfigMenus, name: unknown): DisplayChoice | undefined {
  return displays.find((display) => named(name, [display.name])) ?? displays[0];
}

/** A config's spaces stand under their families, and its roles after them. */
export function spaceOptions(names: readonly string[], config: ConfigMenus | undefined): SearchOption[] {
  const byName = new Map(config?.spaces.map((space) => [space.name.toLowerCase(), space]));
  const spaces = names.map((name): SearchOption => {
    const space = byName.get(name.toLowerCase());
    if (!space) return plainOption(name);
    return { ...plainOption(name), group: space.family.join(" / "), aliases: space.aliases, doc: space.description };
  });
  const roles = (config?.roles ?? []).map(
    ({ name, space }): SearchOption => ({
      value: name,
      title: `${name} (${space})`,
      group: "Roles",
      doc: "A role follows the config, which may give it to another space later.",
    }),
  );
  return [...spaces, ...roles];
}

/** For a knob that `offers` names. `display` is the one whose views are wanted. */
export function knobOptions(knob: KnobDescription, { config }: CatalogColour, display?: unknown): SearchOption[] {
  const { offers, also = [], choices = [] } = knob;
  if (offers === "spaces") return spaceOptions(choices, config);
  const views = offers === "views" && config && displayNamed(config, display)?.views;
  const unset = offers === "looks" ? "none" : "default";
  return (views ? [...also, ...activeNames(views)] : choices).map((name) => plainOption(name, name || unset));
}
