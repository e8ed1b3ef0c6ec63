import type { ConfigMenus, DisplayChoice, SpaceChoice } from "bipack/sdk";
import type { Variables } from "./context.ts";
import { type ByName, type Definition, findSpace, type Space, type View } from "./definition.ts";
import { splitNames } from "./lists.ts";

type ActiveLists = Pick<Definition, "activeDisplays" | "activeViews" | "inactiveSpaces">;

/** OpenColorIO's own environment variables replace the config's lists. */
export function activeLists(definition: Definition, variable: Variables): ActiveLists {
  function overridden(name: string, own: readonly string[]): readonly string[] {
    const names = splitNames(variable(name, true) ?? "");
    return names.length > 0 ? names : own;
  }
  return {
    activeDisplays: overridden("OCIO_ACTIVE_DISPLAYS", definition.activeDisplays),
    activeViews: overridden("OCIO_ACTIVE_VIEWS", definition.activeViews),
    inactiveSpaces: overridden("OCIO_INACTIVE_COLORSPACES", definition.inactiveSpaces),
  };
}

/** Those that the list names, in its order. A list that names none of them leaves all active. */
function activeAmong<T>(items: ByName<T>, names: readonly string[]): T[] {
  const listed = new Set(names.flatMap((name) => items.get(name) ?? []));
  return listed.size > 0 ? [...listed] : items.all();
}

const activeFirst = <T>(active: readonly T[], all: ByName<T>): (readonly [item: T, isActive: boolean])[] =>
  [...new Set([...active, ...all.all()])].map((item, place) => [item, place < active.length]);

function suits(definition: Definition, view: View, space: Space): boolean {
  if (view.rule === undefined) return true;
  const { spaces = [], encodings = [] } = definition.viewingRules.get(view.rule) ?? {};
  return (
    spaces.some((name) => findSpace(definition, name) === space) ||
    encodings.some((encoding) => encoding.toLowerCase() === space.encoding.toLowerCase())
  );
}

function displayChoices(definition: Definition, lists: ActiveLists, working: Space): DisplayChoice[] {
  const { displays } = definition;
  return activeFirst(activeAmong(displays, lists.activeDisplays), displays).map(([{ name, views }, isActive]) => {
    const listed = activeAmong(views, lists.activeViews);
    const suited = listed.filter((view) => suits(definition, view, working));
    // The viewer must have something to offer, even if the rules leave nothing.
    const ordered = activeFirst(suited.length > 0 ? suited : listed, views);
    return { name, isActive, views: ordered.map(([view, isActive]) => ({ name: view.name, isActive })) };
  });
}

function spaceChoices(definition: Definition, lists: ActiveLists): SpaceChoice[] {
  const { spaces, roles, familySeparator } = definition;
  const inactive = new Set(lists.inactiveSpaces.map((name) => spaces.get(name)));
  const aliases = new Map(spaces.all().map((space) => [space, [...space.aliases]]));
  for (const role of roles.all()) aliases.get(spaces.get(role.space)!)?.push(role.name);
  return spaces.all().map((space) => ({
    name: space.name,
    family: space.family.split(familySeparator).flatMap((group) => group.trim() || []),
    aliases: aliases.get(space)!,
    description: space.description,
    isActive: !inactive.has(space),
  }));
}

export const menusOf = (definition: Definition, name: string, lists: ActiveLists, working: Space): ConfigMenus => ({
  name,
  spaces: spaceChoices(definition, lists),
  roles: definition.roles.all().map((role) => ({ name: role.name, space: role.space })),
  displays: displayChoices(definition, lists, working),
  looks: definition.looks.all().map((look) => look.name),
  workingSpace: working.name,
});
