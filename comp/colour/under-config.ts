// An engine has one catalog. A comp with an OpenColorIO config sees it with the config's names in it.
import type { Catalog, CatalogColour, KnobDescription } from "../../sdk/catalog.ts";
import type { ConfigMenus } from "../../sdk/colour-menus.ts";
import type { Comp } from "../document/document.ts";
import { VIEW_NAMES } from "../settings/colour-settings.ts";

/** What a knob's menu lists, and what else it takes. */
type Names = readonly [listed: readonly string[], unlisted: readonly string[]];

type Choice = { readonly name: string; readonly isActive: boolean };

const namesOf = (choices: readonly Choice[], isActive: boolean): string[] => [
  ...new Set(choices.filter((choice) => choice.isActive === isActive).map(({ name }) => name)),
];

/** `builtIn` names come last, and only where the config has none so spelt in any letter case. */
function split(choices: readonly Choice[], aliases: readonly string[], builtIn: readonly string[]): Names {
  const own = [...namesOf(choices, false), ...aliases];
  const listed = namesOf(choices, true);
  const taken = new Set([...listed, ...own].map((name) => name.toLowerCase()));
  return [listed, [...own, ...builtIn.filter((name) => !taken.has(name.toLowerCase()))]];
}

/** Whether the config has a `linear` of its own, which is not the working space. */
const redefinesLinear = ({ spaces, workingSpace }: ConfigMenus): boolean =>
  spaces.some(({ name, aliases }) => name !== workingSpace && [name, ...aliases].includes("linear"));

/** To an op, `linear` is always the working space, so a config's other space of that name reaches it as `Linear`. */
function spacesOf(menus: ConfigMenus, builtIn: readonly string[]): Names {
  const aliases = menus.spaces.flatMap((space) => space.aliases);
  const [listed, unlisted] = split(menus.spaces, aliases, builtIn);
  if (!redefinesLinear(menus)) return [listed, [...unlisted, "linear"]];
  const respelt = (name: string): string => (name === "linear" ? "Linear" : name);
  return [listed.map(respelt), unlisted.map(respelt)];
}

function withKnobs(
  catalog: Catalog,
  colour: CatalogColour,
  change: (knob: KnobDescription) => KnobDescription,
): Catalog {
  const ops = catalog.ops.map((op) => {
    const knobs = Object.entries(op.knobs);
    if (!knobs.some(([, { offers }]) => offers)) return op;
    return { ...op, knobs: Object.fromEntries(knobs.map(([name, knob]) => [name, knob.offers ? change(knob) : knob])) };
  });
  return { ...catalog, ops, colour };
}

function configured(catalog: Catalog, menus: ConfigMenus): Catalog {
  const views = menus.displays.flatMap((display) => display.views);
  const names: Record<NonNullable<KnobDescription["offers"]>, Names> = {
    spaces: spacesOf(menus, catalog.colour.spaces),
    displays: split(menus.displays, [], catalog.colour.displays),
    views: split(views, [], VIEW_NAMES),
    looks: [menus.looks, []],
  };
  const [spaces, unlistedSpaces] = names.spaces;
  return withKnobs(catalog, { spaces, unlistedSpaces, displays: names.displays[0], config: menus }, (knob) => {
    const [listed, unlisted] = names[knob.offers!];
    const choices = [...new Set([...knob.also!, ...listed])];
    const isWorking = knob.default === "linear" && redefinesLinear(menus);
    return { ...knob, choices, unlisted, default: isWorking ? menus.workingSpace : knob.default };
  });
}

const made = new WeakMap<Catalog, WeakMap<object, Catalog>>();

function once(catalog: Catalog, key: object, make: () => Catalog): Catalog {
  const known = made.get(catalog) ?? new WeakMap();
  if (!known.has(key)) made.set(catalog, known.set(key, make()));
  return known.get(key)!;
}

/** The engine's catalog, with the config's names as the choices of the knobs that offer them. */
export const underConfig = (catalog: Catalog, menus: ConfigMenus | undefined): Catalog =>
  menus ? once(catalog, menus, () => configured(catalog, menus)) : catalog;

/** For a config whose names are not known. Knobs then take any, so that none is refused or lost. */
export const withAnyNames = (catalog: Catalog): Catalog =>
  once(catalog, catalog, () =>
    withKnobs(catalog, catalog.colour, (knob) => ({ ...knob, choices: knob.also, unlisted: "any" })),
  );

/** The catalog by which a comp's knobs are read. */
export const catalogFor = (comp: Comp, catalog: Catalog): Catalog =>
  comp.settings?.ocio && !catalog.colour.config ? withAnyNames(catalog) : catalog;
