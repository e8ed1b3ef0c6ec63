import { own } from "../document/document.ts";
import { isObject } from "../document/json.ts";
import { count, list, quote } from "../problems/wording.ts";
import type { Change } from "./change.ts";
import { keysOfEither } from "./values.ts";

const LONGEST_VALUE = 60;
/** A long text is shown from this many characters before the first that differs. */
const LEAD = 15;

type Leaf = readonly [path: string, from: unknown, to: unknown];

const isShort = (value: unknown): boolean => (JSON.stringify(value) ?? "").length <= LONGEST_VALUE;
const plural = (number: number, noun: string): string => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;

function show(value: unknown): string {
  if (value === null) return "auto";
  if (isShort(value)) return quote(value);
  if (Array.isArray(value)) return plural(value.length, "item");
  return isObject(value) && Array.isArray(value.keys) ? `a curve of ${plural(value.keys.length, "key")}` : quote(value);
}

/** The smallest parts that differ. Lists of two lengths are not entered. */
function* leavesOf(from: unknown, to: unknown, path: string): Generator<Leaf> {
  if (Array.isArray(from) && Array.isArray(to) && from.length === to.length) {
    if (from.length <= 5 && isShort(from) && isShort(to)) {
      if (quote(from) !== quote(to)) yield [path, from, to];
    } else for (const [index, item] of from.entries()) yield* leavesOf(item, to[index], `${path}[${index}]`);
  } else if (isObject(from) && isObject(to) && Object.keys(from).some((key) => Object.hasOwn(to, key))) {
    for (const key of keysOfEither(from, to)) yield* leavesOf(own(from, key), own(to, key), `${path}.${key}`);
  } else if (from !== to && JSON.stringify(from) !== JSON.stringify(to)) yield [path, from, to];
}

function nearDifference(from: string, to: string): [string, string] {
  let same = 0;
  while (from[same] === to[same]) same++;
  const cut = (text: string): string =>
    same > LEAD ? `…${text.slice(same - LEAD).replace(/^[\udc00-\udfff]/, "")}` : text;
  return [cut(from), cut(to)];
}

/** Short values whole; of long ones, the first part that differs. */
function valueChange(name: string, from: unknown, to: unknown): string {
  if (isShort(from) && isShort(to)) return `${name}: ${show(from)} → ${show(to)}`;
  let [first, found]: [Leaf, number] = [[name, from, to], 0];
  for (const leaf of leavesOf(from, to, name)) if (found++ === 0) first = leaf;
  const [path, old, now] = first;
  const areLongTexts = typeof old === "string" && typeof now === "string" && !(isShort(old) && isShort(now));
  const shown = (areLongTexts ? nearDifference(old, now) : [old, now]).map(show).join(" → ");
  return `${path}: ${shown}${found > 1 ? `, and ${plural(found - 1, "more difference")}` : ""}`;
}

/** What a data knob holds, without the data. */
export function summariseData(stored: unknown): string {
  if (!isObject(stored)) return stored === null || stored === undefined ? "empty" : quote(stored);
  const frames = typeof stored.frames === "string" ? ` of frames ${list(stored.frames.split(","), ",")}` : "";
  return `${String(stored.type)}${frames} (${plural(JSON.stringify(stored.value ?? null).length, "character")})`;
}

function dataChange(from: string, to: string): string {
  return from === to ? `new values in ${to}` : `${from} → ${to}`;
}

function sentence(change: Change): string {
  switch (change.event) {
    case "added":
    case "removed": {
      const wires = Object.entries(change.inputs ?? {}).map(([port, source]) => `${port} from ${source}`);
      const op = change.nodes === undefined ? change.op : `${change.op} of ${plural(change.nodes, "node")}`;
      return `${change.event} ${change.node} (${list([op, ...wires])})`;
    }
    case "renamed":
      return `renamed ${change.from} → ${change.node}`;
    case "wire":
      return `rewired ${change.node}.${change.port}: ${change.from ?? "nothing"} → ${change.to ?? "nothing"}`;
    case "knob": {
      const name = `changed ${change.node}.${change.knob}`;
      if (change.isData) return `${name}: ${dataChange(summariseData(change.from), summariseData(change.to))}`;
      return valueChange(name, change.from, change.to);
    }
    case "field":
      return valueChange(`changed ${change.node ?? "the comp"}'s ${change.field}`, change.from, change.to);
    case "setting":
      return valueChange(`changed settings.${change.setting}`, change.from, change.to);
  }
}

/** One line, whatever the names hold. */
export const describeChange = (change: Change): string =>
  sentence(change).replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
