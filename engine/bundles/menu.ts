import type { CompNode } from "../../comp/document/document.ts";
import { isObject } from "../../comp/document/json.ts";
import { decodeText } from "../../comp/file/decode-text.ts";
import { parseJson } from "../../comp/file/parse-json.ts";
import { suggest } from "../../comp/problems/nearest.ts";
import { validateComp } from "../../comp/validate/validate.ts";
import type { Catalog, MenuItem, OpDescription } from "../../sdk/catalog.ts";
import { type Menu, messageOf } from "./bundle.ts";

const FIELDS = ["menu", "op", "label", "shortcut", "knobs"];

const atItem = (index: number, fault: string): string => `menu.json, item ${index + 1}: ${fault}`;

function checkItem(item: unknown, index: number): MenuItem {
  const fault = (what: string): Error => new Error(atItem(index, what));
  if (!isObject(item)) throw fault('expected an object, such as { "menu": "Color", "op": "Tint" }');
  for (const field of ["menu", "op"]) if (item[field] === undefined) throw fault(`it needs "${field}"`);
  for (const field of ["menu", "op", "label", "shortcut"]) {
    if (item[field] !== undefined && typeof item[field] !== "string") throw fault(`"${field}" must be text`);
  }
  if (item.knobs !== undefined && !isObject(item.knobs)) throw fault('"knobs" must be an object');
  return item as unknown as MenuItem;
}

function checkColors(colors: unknown): Menu["menuColors"] {
  const isColor = (color: unknown): boolean => typeof color === "string" && /^#[\da-f]{6}$/i.test(color);
  if (colors === undefined || (isObject(colors) && Object.values(colors).every(isColor))) {
    return colors as Menu["menuColors"];
  }
  throw new Error('menu.json: "colors" must give a colour for each menu, such as { "Lens": "#46709e" }');
}

/** Reads a `menu.json`, which like a comp may have a byte-order mark, comments and trailing commas. */
export function parseMenu(bytes: Uint8Array): Menu {
  let menu: unknown;
  try {
    menu = parseJson(decodeText(bytes));
  } catch (error) {
    throw new Error(`menu.json, ${messageOf(error)}`);
  }
  if (!isObject(menu) || !Array.isArray(menu.items)) throw new Error('menu.json must hold { "items": [ … ] }');
  return { menu: menu.items.map(checkItem), menuColors: checkColors(menu.colors) };
}

/** What is wrong with these values for the op's knobs, as a menu item or a default may give them. */
export function presetFaults(op: OpDescription, knobs: CompNode["knobs"], catalog: Catalog): string[] {
  const node = { op: op.name, bundle: op.bundle, version: op.version, knobs };
  return validateComp({ bipack: 1, nodes: { [op.name]: node } }, catalog)
    .filter(({ knob, severity }) => knob !== undefined && severity === "error")
    .map(({ knob, message }) => `${op.name}.${knob}: ${message}`);
}

function faultsOf(item: MenuItem, bundle: string, catalog: Catalog): string[] {
  const strays = Object.keys(item).filter((field) => !FIELDS.includes(field));
  if (strays.length > 0) return strays.map((field) => `an item has no field "${field}"${suggest(field, () => FIELDS)}`);
  const ops = catalog.ops.filter((op) => op.bundle === bundle);
  const op = ops.find(({ name }) => name === item.op);
  if (!op) return [`the bundle has no op "${item.op}"${suggest(item.op, () => ops.map(({ name }) => name))}`];
  return presetFaults(op, item.knobs ?? {}, catalog);
}

/** What is wrong with a bundle's menu: items for ops that it lacks, and knob values that their ops would refuse. */
export function menuFaults(menu: readonly MenuItem[], bundle: string, catalog: Catalog): string[] {
  return menu.flatMap((item, index) => faultsOf(item, bundle, catalog).map((fault) => atItem(index, fault)));
}
