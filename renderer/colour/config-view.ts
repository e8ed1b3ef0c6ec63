import { named } from "../../comp/colour/names.ts";
import type { ConfigMenus } from "../../sdk/colour-menus.ts";
import { activeNames, displayNamed } from "./options.ts";

/** The display of this name with the view, if it has that, or else with its default. */
export function onDisplay(config: ConfigMenus, display: string, view: string): { display: string; view: string } {
  const { name = "", views = [] } = displayNamed(config, display) ?? {};
  const names = views.map((each) => each.name);
  return { display: name, view: named(view, names) ?? activeNames(views)[0] ?? "" };
}
