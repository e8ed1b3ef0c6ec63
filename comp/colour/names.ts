import type { CatalogColour, KnobDescription } from "../../sdk/catalog.ts";
import { suggest } from "../problems/nearest.ts";
import { Fault } from "../problems/place.ts";
import { list, quote } from "../problems/wording.ts";

/** The one of `names` that is spelt so or, failing that, so but for letter case. */
export function named<Name extends string>(value: unknown, names: readonly Name[]): Name | undefined {
  if (typeof value !== "string") return undefined;
  const lower = value.toLowerCase();
  return names.find((name) => name === value) ?? names.find((name) => name.toLowerCase() === lower);
}

/** Every name that stands for a space. */
export const spaceNamesOf = ({ spaces, unlistedSpaces = [] }: CatalogColour): string[] => [
  ...spaces,
  ...unlistedSpaces,
];

const NOUNS = { spaces: "colour space", displays: "display", views: "view", looks: "look" } as const;

/** The names in a list such as "grade, -neutral | fallback". */
const looksIn = (text: string): string[] =>
  text.split(/[,:|]/).flatMap((part) => part.trim().replace(/^[+-]/, "") || []);

/** The value of a knob that offers a config's names. An alias or a role stays one, so that it follows the config. */
export function readConfigName({ offers, choices = [], unlisted = [] }: KnobDescription, stored: unknown): string {
  const noun = NOUNS[offers!];
  if (typeof stored !== "string") throw new Fault(`expected the name of a ${noun}, not ${quote(stored)}`);
  if (unlisted === "any") return named(stored, choices) ?? stored;
  const names = [...choices, ...unlisted];
  const found = named(stored, names);
  if (found !== undefined) return found;
  const unknown = offers === "looks" ? looksIn(stored).find((look) => !named(look, names)) : stored;
  if (unknown === undefined) return stored;
  const hint = suggest(unknown, () => names) || `. It has ${list(choices.filter(Boolean)) || "none"}`;
  throw new Fault(`the config has no ${noun} ${quote(unknown)}${hint}`);
}
