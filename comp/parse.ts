import { decodeText } from "./decode-text.ts";
import { type Comp, FORMAT_VERSION } from "./document.ts";
import { errorAt, Fault } from "./fault.ts";
import { isObject, isVersion, type JsonObject } from "./json.ts";
import { MAX_COMP_BYTES, MAX_NODES } from "./limits.ts";
import { parseJson } from "./parse-json.ts";
import { CompError, type Problem } from "./problem.ts";
import { count, quote } from "./wording.ts";

export { MAX_COMP_BYTES };

function readDocument(source: string | Uint8Array): JsonObject {
  if (source.length > MAX_COMP_BYTES) {
    throw new Fault(`the comp is larger than the limit of ${MAX_COMP_BYTES / 2 ** 20} MB`);
  }
  const text = decodeText(source);
  if (!/\S/.test(text)) throw new Fault("the file is empty");
  const document = parseJson(text);
  if (!isObject(document) || document.bipack === undefined) {
    throw new Fault(`this is not a comp. A comp starts with { "bipack": ${FORMAT_VERSION}`);
  }
  const { bipack } = document;
  if (typeof bipack === "number" && bipack > FORMAT_VERSION) {
    throw new Fault(`this comp was made by a newer Bipack: its format is ${bipack}, and ours is ${FORMAT_VERSION}`);
  }
  if (!isVersion(bipack)) throw new Fault(`"bipack" must be the number ${FORMAT_VERSION}, not ${quote(bipack)}`);
  return document;
}

const wrongField = (field: string, wanted: string, value: unknown): string =>
  value === undefined
    ? `"${field}" is missing. It must be ${wanted}`
    : `"${field}" must be ${wanted}, not ${quote(value)}`;

function* nodeFaults(node: unknown): Generator<string> {
  if (!isObject(node)) return yield `expected an object such as { "op": "Grade" }, not ${quote(node)}`;
  const { op, bundle, version, inputs, knobs } = node;
  if (typeof op !== "string") yield wrongField("op", "the name of an op", op);
  if (bundle !== undefined && typeof bundle !== "string") yield wrongField("bundle", "the name of a bundle", bundle);
  if (version !== undefined && !isVersion(version)) yield wrongField("version", "a whole number from 1", version);
  if (knobs !== undefined && !isObject(knobs)) yield wrongField("knobs", "an object of knobs by name", knobs);
  if (inputs === undefined) return;
  if (!isObject(inputs)) return yield wrongField("inputs", 'an object such as { "in": "Plate" }', inputs);
  for (const [port, source] of Object.entries(inputs)) {
    if (typeof source !== "string") yield `input ${wrongField(port, "the name of a node", source)}`;
  }
}

function* shapeFaults(document: JsonObject): Generator<string> {
  for (const field of ["settings", "layout"]) {
    const value = document[field];
    if (value !== undefined && !isObject(value)) yield wrongField(field, "an object", value);
  }
  const { nodes } = document;
  if (!isObject(nodes)) return yield wrongField("nodes", "an object of nodes by name", nodes);
  const names = Object.keys(nodes);
  if (names.length > MAX_NODES) {
    return yield `the comp has ${count(names.length)} nodes, over the limit of ${count(MAX_NODES)}`;
  }
  for (const name of names) {
    for (const fault of nodeFaults(nodes[name])) yield `node ${name}: ${fault}`;
  }
}

/**
 * Reads a comp's file. It refuses only what is no comp at all, so that the editor can open one with a bad knob, a
 * dangling wire or a cycle. `validateComp` finds those.
 */
export function parseComp(source: string | Uint8Array, file?: string): Comp {
  const problem = (message: string): Problem =>
    file === undefined ? errorAt({}, message) : errorAt({ file }, `${file}: ${message}`);
  try {
    const document = readDocument(source);
    const problems = Array.from(shapeFaults(document), problem);
    if (problems.length > 0) throw new CompError(problems);
    return document as Comp;
  } catch (error) {
    throw error instanceof Fault ? new CompError([problem(error.message)]) : error;
  }
}
