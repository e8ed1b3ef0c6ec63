import { quoted } from "../../lut/lines.ts";
import { Malformed, type Warn } from "../../lut/text-file.ts";
import { ByName, type Definition, type Reference, type Space, type TwoWay } from "../definition.ts";
import type { Field, Fields } from "../fields.ts";
import { pairsOf, readItems } from "./sections.ts";

/** The words that a key such as `to_scene_reference` may end with. */
const REFERENCE_WORDS = { scene: ["scene_reference", "reference"], display: ["display_reference"] };

const keysOf = (source: Fields, way: "from" | "to", reference: Reference): string[] =>
  REFERENCE_WORDS[reference].map((word) => `${way}_${word}`).filter((key) => source.given(key) !== undefined);

export const keysAbout = (source: Fields, reference: Reference): string[] => [
  ...keysOf(source, "from", reference),
  ...keysOf(source, "to", reference),
];

/** The transforms of a space or a view transform. */
export function readAboutReference(source: Fields, reference: Reference): TwoWay {
  const [stray] = keysAbout(source, reference === "scene" ? "display" : "scene");
  if (stray) throw source.fault(`"${stray}" is not for one whose reference is the ${reference}`);
  function transform(way: "from" | "to"): Field | undefined {
    const [key, other] = keysOf(source, way, reference);
    if (other) throw source.fault(`it has both "${key}" and "${other}"`);
    return key === undefined ? undefined : source.given(key);
  }
  return { name: source.needed("name"), source, forward: transform("from"), inverse: transform("to") };
}

export const readForwardAndInverse = (source: Fields): TwoWay => ({
  name: source.needed("name"),
  source,
  forward: source.given("transform"),
  inverse: source.given("inverse_transform"),
});

function readSpace(source: Fields, reference: Reference): Space {
  const isNamedTransform = source.tag === "NamedTransform";
  source.passOver("categories", "interchange", "bitdepth", "allocation", "allocationvars");
  return {
    ...(isNamedTransform ? readForwardAndInverse(source) : readAboutReference(source, reference)),
    isNamedTransform,
    reference,
    aliases: source.names("aliases"),
    family: source.text("family") ?? "",
    description: source.text("description")?.trim() ?? "",
    encoding: source.text("encoding") ?? "",
    interopId: source.text("interop_id") ?? "",
    isData: !isNamedTransform && source.flag("isdata") === true,
    equalityGroup: source.text("equalitygroup") ?? "",
  };
}

/** Spaces, named transforms, their aliases and the roles all share one set of names. */
export function readSpaces(config: Fields, warn: Warn): Pick<Definition, "spaces" | "roles" | "firstSpace"> {
  const spaces = new ByName<Space>();
  const roles: Definition["roles"] = new ByName();
  for (const [name, space] of pairsOf(config, "roles") ?? []) if (space !== "") roles.set(name, { name, space });

  function add(space: Space): void {
    for (const name of [space.name, ...space.aliases]) {
      const other = spaces.get(name) ?? space;
      if (other !== space)
        throw space.source.fault(`the name ${quoted(name)} is also used by the one at line ${other.source.line}`);
      spaces.set(name, space);
    }
  }

  const sections = [
    ["colorspaces", "ColorSpace", "scene"],
    ["display_colorspaces", "ColorSpace", "display"],
    ["named_transforms", "NamedTransform", "scene"],
  ] as const;
  for (const [key, tag, reference] of sections)
    readItems(config, key, tag, warn, (item) => add(readSpace(item, reference)));
  for (const role of roles.all()) {
    const namesake = spaces.get(role.name);
    if (namesake && namesake !== spaces.get(role.space))
      throw namesake.source.fault(`the name ${quoted(role.name)} is also used by a role`);
  }
  const firstSpace = spaces.all().find((space) => !space.isNamedTransform);
  if (!firstSpace) throw new Malformed("it has no colour spaces");
  return { spaces, roles, firstSpace };
}
