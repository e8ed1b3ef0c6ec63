import type { Catalog, KnobDescription } from "../../sdk/catalog.ts";
import { catalogFor } from "../colour/under-config.ts";
import { type Comp, type CompNode, nodeAt, own } from "../document/document.ts";
import { findOp } from "../document/op-lookup.ts";
import { updateNode } from "../edits/update.ts";
import { describeUnknownNode } from "../evaluate/cells.ts";
import { parseJson } from "../file/parse-json.ts";
import { flatten } from "../groups/flatten.ts";
import { suggest } from "../problems/nearest.ts";
import { collect, errorAt, Fault } from "../problems/place.ts";
import { CompError, type Problem } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";
import { byFormatName, type NamedFormat } from "../settings/named-formats.ts";
import { resolveSettings } from "../settings/settings.ts";
import { knobCalled } from "./labels.ts";
import { describeUnknownKnob, readKnob } from "./value.ts";

const ASSIGNMENT = /^([^=]+)\.([^.=]+)=(.*)$/s;
const TEXT_KINDS: readonly string[] = ["text", "file", "choice", "channel", "channels"];

function jsonIn(text: string): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

function readValue(text: string, knob: KnobDescription | undefined, flag: string): unknown {
  const json = jsonIn(text);
  if (knob && TEXT_KINDS.includes(knob.kind)) {
    const isQuoted = typeof json === "string" && /^".*"$/s.test(text);
    return isQuoted || (knob.kind === "channels" && Array.isArray(json)) ? json : text;
  }
  if (json !== undefined) return json;
  if (!knob || (knob.kind === "json" && typeof knob.default === "string" && !/^\s*[[{"]/.test(text))) return text;
  // People type .5 and +2, which JSON lacks.
  if (/^[-+]?(\d+\.?|\d*\.\d+)$/.test(text)) return Number(text);
  throw new Fault(`${flag} takes JSON here, such as 0.5, true, [1, 2] or {"expr": "frame"}, not ${quote(text)}`);
}

/**
 * The comp with each `Node.knob=VALUE` applied. A later one wins. A format may be named, as one of the show's `formats`
 * too. `flag` is what errors say that they were given to.
 */
export function applyOverrides(
  comp: Comp,
  catalog: Catalog,
  assignments: readonly string[],
  formats: readonly NamedFormat[] = [],
  flag: string = "--set",
): Comp {
  if (assignments.length === 0) return comp;
  const { format } = resolveSettings(comp);
  let result = comp;
  const problems: Problem[] = [];

  function assign(node: CompNode, word: string, text: string): CompNode {
    const op = findOp(catalogFor(comp, catalog), node);
    const knob = knobCalled(op, word) ?? word;
    const description = own(op?.knobs, knob);
    if (op && !description) throw new Fault(describeUnknownKnob(op, knob, suggest));
    const named = description?.kind === "format" ? byFormatName(jsonIn(text) ?? text, formats) : undefined;
    const value = Array.isArray(named) ? named : readValue(text, description, flag);
    if (description) readKnob(description, value, format);
    return { ...node, knobs: { ...node.knobs, [knob]: value } };
  }

  for (const assignment of assignments) {
    const [name, knob] =
      ASSIGNMENT.exec(assignment)
        ?.slice(1, 3)
        .map((part) => part.trim()) ?? [];
    const text = assignment.slice(assignment.indexOf("=") + 1);
    const node = name === undefined ? undefined : nodeAt(comp, name);
    if (name === undefined || knob === undefined) {
      problems.push(errorAt({}, `${flag} takes Node.knob=VALUE, not ${quote(assignment)}`));
    } else if (!node) {
      problems.push(errorAt({}, `${flag} ${name}.${knob}: ${describeUnknownNode(flatten(comp), name, suggest)}`));
    } else {
      const update = (): Comp => updateNode(result, name, (stored) => assign(stored, knob, text));
      result = collect(problems, { node: name, knob }, update) ?? result;
    }
  }
  if (problems.length > 0) throw new CompError(problems);
  return result;
}
