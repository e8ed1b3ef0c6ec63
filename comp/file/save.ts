import type { Comp } from "../document/document.ts";
import { COMP_FIELDS, NODE_FIELDS, SETTINGS_FIELDS } from "../document/fields.ts";
import { isObject, type JsonObject } from "../document/json.ts";

type Print = (value: unknown, indent: string) => string;

const keysOf = (object: JsonObject): string[] => Object.keys(object).filter((key) => object[key] !== undefined);

/** One line, with keys left in their order, which a data value may depend on. */
function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${Array.from(value, inline).join(", ")}]`;
  if (!isObject(value)) return Object.is(value, -0) ? "-0" : (JSON.stringify(value) ?? "null");
  const fields = keysOf(value).map((key) => `${JSON.stringify(key)}: ${inline(value[key])}`);
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
}

/** Prints an object with a field on each line: the `leading` ones, then the rest by name. */
function block(leading: readonly string[] = [], printerOf: (key: string) => Print = () => inline): Print {
  return (value, indent) => {
    if (!isObject(value)) return inline(value);
    const keys = keysOf(value);
    if (keys.length === 0) return "{}";
    const inner = `${indent}  `;
    const lines = [
      ...leading.filter((key) => keys.includes(key)),
      ...keys.filter((key) => !leading.includes(key)).sort(),
    ].map((key) => `${inner}${JSON.stringify(key)}: ${printerOf(key)(value[key], inner)}`);
    return `{\n${lines.join(",\n")}\n${indent}}`;
  };
}

/** A knob with more objects than this in its list has a line for each, so that an edit of one changes one line. */
const LONGEST_INLINE_LIST = 32;

/** The autosave prints the comp every second, and nearly all of a long list is as it was the last time. */
const printedItems = new WeakMap<object, string>();

function printItem(item: object): string {
  if (!printedItems.has(item)) printedItems.set(item, inline(item));
  return printedItems.get(item)!;
}

const printKnob: Print = (value, indent) =>
  Array.isArray(value) && value.length > LONGEST_INLINE_LIST && value.every(isObject)
    ? `[\n${indent}  ${value.map(printItem).join(`,\n${indent}  `)}\n${indent}]`
    : inline(value);

const printByName = block();
const printSettings = block(SETTINGS_FIELDS, (key) => (key === "vars" ? printByName : inline));
/** User knobs keep their order, which is that of the panel. */
const printInOrder: Print = (value, indent) => block(isObject(value) ? keysOf(value) : [])(value, indent);
const printNode = block(NODE_FIELDS, (key) => SECTIONS.get(key) ?? inline);
const SECTIONS: ReadonlyMap<string, Print> = new Map([
  ["settings", printSettings],
  ["nodes", block([], () => printNode)],
  ["layout", printByName],
  ["inputs", printByName],
  ["userKnobs", printInOrder],
  ["knobs", block([], () => printKnob)],
]);
const printComp = block(COMP_FIELDS, (key) => SECTIONS.get(key) ?? inline);

/** The text of a comp's file. Equal comps give equal text, whatever order their nodes and knobs were made in. */
export function saveComp(comp: Comp): string {
  return `${printComp(comp, "")}\n`;
}
