import { type Comp, type CompNode, FORMAT_VERSION, isGroup } from "../document/document.ts";
import { isObject, isVersion, type JsonObject } from "../document/json.ts";
import { MAX_COMP_BYTES, MAX_GROUP_DEPTH, MAX_NODES } from "../document/limits.ts";
import { errorAt, Fault } from "../problems/place.ts";
import { CompError, type Problem } from "../problems/problem.ts";
import { count, quote } from "../problems/wording.ts";
import { decodeText } from "./decode-text.ts";
import { parseJson } from "./parse-json.ts";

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
  const { op, bundle, version, inputs, knobs, userKnobs } = node;
  if (typeof op !== "string") yield wrongField("op", "the name of an op", op);
  if (bundle !== undefined && typeof bundle !== "string") yield wrongField("bundle", "the name of a bundle", bundle);
  if (version !== undefined && !isVersion(version)) yield wrongField("version", "a whole number from 1", version);
  if (knobs !== undefined && !isObject(knobs)) yield wrongField("knobs", "an object of knobs by name", knobs);
  if (userKnobs !== undefined && !isObject(userKnobs))
    yield wrongField("userKnobs", "an object of knobs by name", userKnobs);
  if (inputs === undefined) return;
  if (!isObject(inputs)) return yield wrongField("inputs", 'an object such as { "in": "Plate" }', inputs);
  for (const [port, source] of Object.entries(inputs)) {
    if (typeof source !== "string") yield `input ${wrongField(port, "the name of a node", source)}`;
  }
}

/** The faults of the comp, or of a group, and of all the nodes in it. */
function* scopeFaults(scope: JsonObject, path: readonly string[], seen: { nodes: number }): Generator<string> {
  const where = path.length === 0 ? "" : `node ${path.join(".")}: `;
  if (path.length > MAX_GROUP_DEPTH) throw new Fault(`${where}groups are nested past the limit of ${MAX_GROUP_DEPTH}`);
  for (const field of ["settings", "layout"]) {
    const value = scope[field];
    if (value !== undefined && !isObject(value)) yield where + wrongField(field, "an object", value);
  }
  const { nodes = path.length > 0 ? {} : undefined } = scope;
  if (!isObject(nodes)) return yield where + wrongField("nodes", "an object of nodes by name", nodes);
  const names = Object.keys(nodes);
  seen.nodes += names.length;
  if (seen.nodes > MAX_NODES) {
    throw new Fault(
      `the comp has ${count(seen.nodes)} nodes${path.length > 0 ? " or more" : ""}, over the limit of ${count(MAX_NODES)}`,
    );
  }
  for (const name of names) {
    const node = nodes[name];
    for (const fault of nodeFaults(node)) yield `node ${[...path, name].join(".")}: ${fault}`;
    if (isObject(node) && isGroup(node as CompNode)) yield* scopeFaults(node, [...path, name], seen);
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
    const problems = Array.from(scopeFaults(document, [], { nodes: 0 }), problem);
    if (problems.length > 0) throw new CompError(problems);
    return document as Comp;
  } catch (error) {
    throw error instanceof Fault ? new CompError([problem(error.message)]) : error;
  }
}
