import { OpError } from "bipack/sdk";
import type { ViewRequest } from "./config.ts";
import { type ByName, type Definition, findSpace, type Look, type Space, type View } from "./definition.ts";

const MOST_LISTED = 12;

/** The config lacks something that was asked for by name. The message is to follow the config's own name. */
export class UnknownName extends OpError {}

function named<T extends { readonly name: string }>(items: ByName<T>, name: string, kind: string, where = ""): T {
  const item = items.get(name);
  if (item) return item;
  const names = items.all().map((each) => each.name);
  const listed = names.length > MOST_LISTED ? [...names.slice(0, MOST_LISTED), "…"] : names;
  const choices = names.length === 0 ? "" : `. Its ${kind}s${where && " there"} are ${listed.join(", ")}`;
  throw new UnknownName(`has no ${kind} ${JSON.stringify(name)}${where}${choices}`);
}

export const lookNamed = ({ looks }: Definition, name: string): Look => named(looks, name, "look");

export const viewNamed = ({ displays }: Definition, { display, view }: ViewRequest): View =>
  named(named(displays, display, "display").views, view, "view", ` on the display ${JSON.stringify(display)}`);

/** `note` ends the message if there is no such space. */
export function spaceOrTransformNamed(definition: Definition, name: string, note = ""): Space {
  const space = findSpace(definition, name);
  if (space) return space;
  const role = definition.roles.get(name);
  const wanted = role ? `${JSON.stringify(role.space)}, which its role ${role.name} names` : JSON.stringify(name);
  throw new UnknownName(`has no colour space ${wanted}${note}`);
}

export function spaceNamed(definition: Definition, name: string, note = ""): Space {
  const space = spaceOrTransformNamed(definition, name, note);
  if (!space.isNamedTransform) return space;
  throw new UnknownName(`has ${JSON.stringify(name)} as a named transform, where a colour space is needed${note}`);
}
