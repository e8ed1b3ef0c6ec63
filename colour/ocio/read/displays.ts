import { quoted } from "../../lut/lines.ts";
import type { Warn } from "../../lut/text-file.ts";
import {
  ByName,
  type Definition,
  type Display,
  type View,
  type ViewingRule,
  type ViewTransform,
} from "../definition.ts";
import type { Fields } from "../fields.ts";
import { readItems, setOrReplace } from "./sections.ts";
import { keysAbout, readAboutReference } from "./spaces.ts";

const USE_DISPLAY_NAME = "<use_display_name>";

function readView(source: Fields): View {
  const viewTransform = source.text("view_transform");
  const [space, displaySpace] = [source.text("colorspace"), source.text("display_colorspace")];
  if (space !== undefined && displaySpace !== undefined)
    throw source.fault('it has both "colorspace" and "display_colorspace"');
  return {
    name: source.needed("name"),
    space: source.needed(viewTransform === undefined ? "colorspace" : "display_colorspace"),
    viewTransform,
    looks: source.text("looks") ?? source.text("look") ?? "",
    rule: source.text("rule"),
  };
}

function addViews(section: Fields, key: string, display: Display, shared: ByName<View>, warn: Warn): void {
  const onDisplay = (view: View): View =>
    view.space.toLowerCase() === USE_DISPLAY_NAME ? { ...view, space: display.name } : view;
  const items = section.list(key) ?? [];
  const own = items.filter((item) => !Array.isArray(item));
  const add = (item: Fields): void => setOrReplace(display.views, onDisplay(readView(item)), item, warn);
  readItems(section, key, "View", warn, add, own);
  for (const name of items.filter(Array.isArray).flat()) {
    if (typeof name !== "string") throw section.fault(`the !<Views> of ${quoted(key)} must be names`);
    if (display.views.get(name)) throw section.fault(`${quoted(key)} has the view ${quoted(name)} twice`);
    const view = shared.get(name);
    if (view) display.views.set(name, onDisplay(view));
    else warn(section.fault(`${quoted(key)} lists ${quoted(name)}, which is not among the shared views`).message);
  }
}

export function readDisplays(config: Fields, warn: Warn): ByName<Display> {
  const shared = new ByName<View>();
  readItems(config, "shared_views", "View", warn, (item) => setOrReplace(shared, readView(item), item, warn));
  const displays = new ByName<Display>();
  const section = config.fields("displays");
  for (const name of section?.entries.keys() ?? []) {
    const display = displays.get(name) ?? { name, views: new ByName() };
    addViews(section!, name, display, shared, warn);
    if (display.views.all().length > 0) displays.set(name, display);
  }
  return displays;
}

export function readViewTransforms(
  config: Fields,
  warn: Warn,
): Pick<Definition, "viewTransforms" | "defaultViewTransform"> {
  const viewTransforms = new ByName<ViewTransform>();
  readItems(config, "view_transforms", "ViewTransform", warn, (item) => {
    item.passOver("family", "categories", "interchange");
    const reference = (["scene", "display"] as const).find((each) => keysAbout(item, each).length > 0);
    if (!reference) throw item.fault("it has no transform to or from a reference");
    setOrReplace(viewTransforms, { ...readAboutReference(item, reference), reference }, item, warn);
  });
  const name = config.text("default_view_transform");
  const named = viewTransforms.get(name ?? "");
  if (name !== undefined && named?.reference !== "scene")
    warn(`"default_view_transform" is ${quoted(name)}, which is no view transform of the scene, so the first is used`);
  const defaultViewTransform = [named, ...viewTransforms.all()].find((each) => each?.reference === "scene");
  return { viewTransforms, defaultViewTransform };
}

export function readViewingRules(config: Fields, warn: Warn): ByName<ViewingRule> {
  const rules = new ByName<ViewingRule>();
  readItems(config, "viewing_rules", "Rule", warn, (item) => {
    item.passOver("custom");
    const name = item.needed("name");
    if (rules.get(name)) throw item.fault(`there is already a viewing rule named ${quoted(name)}`);
    rules.set(name, { spaces: item.names("colorspaces"), encodings: item.names("encodings") });
  });
  return rules;
}
