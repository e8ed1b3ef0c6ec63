// Expressions may read a setting of a shape or stroke, as in `RotoPaint1.curves.Brush1.brush_size`.
import type { Context } from "../../context.ts";
import { ROOT, walk, wordAt } from "../../references.ts";
import { NoEqual } from "../../report.ts";
import { MAX_COPIED, type NukeNode } from "../../script.ts";
import type { Word } from "../../words.ts";
import { type Element, treeIn } from "./tree.ts";

/** By its name in an expression, each setting's attribute and default. */
const SETTINGS: ReadonlyMap<string, readonly [string, number]> = new Map([
  ["opacity", ["opc", 1]],
  ["brush_size", ["bs", 25]],
  ["brush_spacing", ["bsp", 0.05]],
  ["brush_hardness", ["h", 0.2]],
]);

/** The text of the setting that a name stands for, and the node that holds it. Undefined for any other name. */
export function settingAt(context: Context, from: NukeNode, name: string): { node: NukeNode; word: Word } | undefined {
  const [, path, inTree, setting = ""] = /^((?:.+\.)?curves)\.(.+)\.(\w+)$/.exec(name) ?? [];
  const [key, fallback] = SETTINGS.get(setting) ?? [];
  const found = path === undefined ? undefined : walk(context.script, from, path);
  if (!key || !found || found.at === ROOT || found.rest.length > 1) return undefined;
  const root = treeIn(wordAt(found.at, "curves")).at(0);
  const element = inTree!
    .split(".")
    .reduce<Element | undefined>((layer, part) => layer?.children.find((each) => each.name === part), root);
  if (!element) return undefined;
  const word = element.attributes.get(key) ?? { text: String(fallback), braced: false };
  context.copied.length += word.text.length;
  if (context.copied.length > MAX_COPIED) throw new NoEqual("the script's links have copied too much text");
  return { node: found.at, word };
}
