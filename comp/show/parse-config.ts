import { isObject, type JsonObject } from "../document/json.ts";
import { decodeText } from "../file/decode-text.ts";
import { parseJson } from "../file/parse-json.ts";
import { suggest } from "../problems/nearest.ts";
import { errorAt, Fault, warningAt } from "../problems/place.ts";
import type { Problem } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";
import { readFormat, readVars } from "../settings/settings.ts";
import type { ShowValue } from "./show.ts";

type Entry = readonly [key: readonly string[], value: unknown];

function within<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Fault ? new Fault(`${name}: ${error.message}`) : error;
  }
}

function entriesOf(value: unknown, example: string): [string, unknown][] {
  if (!isObject(value)) throw new Fault(`expected an object such as ${example}, not ${quote(value)}`);
  return Object.entries(value);
}

function readPath(value: unknown): string {
  if (typeof value !== "string" || value.trim() === "") throw new Fault(`expected a path, not ${quote(value)}`);
  // In JSON, "P:\new" holds a line break.
  if (/\p{Cc}/u.test(value))
    throw new Fault(`the path ${quote(value)} holds a control character. Write a backslash as \\\\, or use /`);
  if (value !== value.trim()) throw new Fault(`the path ${quote(value)} starts or ends with a space`);
  return value;
}

function readPairs(value: unknown): Entry[] {
  const isPair = (pair: unknown): pair is [unknown, unknown] => Array.isArray(pair) && pair.length === 2;
  if (!Array.isArray(value) || !value.every(isPair))
    throw new Fault(`expected a list of pairs such as [["P:/show", "/mnt/show"]], not ${quote(value)}`);
  return value.map(([from, to]) => [[readPath(from)], readPath(to)]);
}

function readNamedFormat([name, numbers]: [string, unknown]): Entry {
  if (name.trim() === "") throw new Fault("a format needs a name");
  within(name, () => readFormat(numbers));
  return [[name], numbers];
}

const readDefaults = ([op, knobs]: [string, unknown]): Entry[] =>
  within(op, () => entriesOf(knobs, '{ "size": 4 }').map(([knob, value]) => [[op, knob], value]));

const READERS: Readonly<Record<ShowValue["field"], (value: unknown) => Entry[]>> = {
  vars: (value) => Object.entries(readVars(value)).map(([name, text]) => [[name], text]),
  pathMap: readPairs,
  formats: (value) => entriesOf(value, '{ "Plate": [2048, 858] }').map(readNamedFormat),
  template: (value) => [[[], readPath(value)]],
  defaults: (value) => entriesOf(value, '{ "Blur": { "size": 4 } }').flatMap(readDefaults),
  tools: (value) => [value].flat().map((folder) => [[readPath(folder)], folder]),
};

function readObject(bytes: Uint8Array): JsonObject {
  const text = decodeText(bytes);
  if (!/\S/.test(text)) throw new Fault("the file is empty. A config with nothing in it is {}");
  return Object.fromEntries(entriesOf(parseJson(text), '{ "vars": { "SHOW": "moon" } }'));
}

function whyIgnored(field: string): string {
  const advice = /^(plugins?|bundles?|hooks?|scripts?)$/i.test(field)
    ? ". A config can name no code. Put bundles on BIPACK_PATH"
    : suggest(field, () => Object.keys(READERS));
  return `the field ${quote(field)} is ignored${advice}`;
}

/** The values of one config, with its paths as they are written. A damaged one gives none, and one error. */
export function parseConfig(bytes: Uint8Array, file: string): { values: ShowValue[]; problems: Problem[] } {
  try {
    const config = readObject(bytes);
    const fields = (Object.keys(READERS) as ShowValue["field"][]).filter((field) => Object.hasOwn(config, field));
    const values = fields.flatMap((field) =>
      within(field, () => READERS[field](config[field])).map(([key, value]) => ({ field, key, value, file })),
    );
    const ignored = Object.keys(config).filter((field) => !Object.hasOwn(READERS, field) && field !== "$schema");
    return { values, problems: ignored.map((field) => warningAt({ file }, `${file}: ${whyIgnored(field)}`)) };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return { values: [], problems: [errorAt({ file }, `${file}: ${error.message}`)] };
  }
}
