import { encodeData, type StoredData } from "../../../comp/data/stored.ts";
import { own } from "../../../comp/document/document.ts";
import { nearestName } from "../../../comp/problems/nearest.ts";
import type { Format } from "../../../sdk/box.ts";
import { JobError } from "../../base/errors.ts";
import { filterValues, mapValues } from "../../base/records.ts";
import { messageOf } from "../../bundles/bundle.ts";
import { DataValue } from "../../data/values.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";

export type StoredKnobs = Readonly<Record<string, unknown>>;

function storedForm(loaded: LoadedComp, node: string, knob: string, value: unknown): unknown {
  const { knobs, name } = loaded.opOf(node).description;
  const declared = own(knobs, knob);
  if (!declared) {
    const nearest = nearestName(knob, Object.keys(knobs));
    throw new Error(`${name} has no such knob${nearest === undefined ? "" : `; did you mean "${nearest}"?`}`);
  }
  if (declared.kind === "format" && !Array.isArray(value)) {
    const { width, height, pixelAspect } = value as Format;
    return [width, height, pixelAspect];
  }
  if (declared.kind !== "data") return value;
  const { type } = new DataValue(loaded.registry, declared.type!, value);
  return { type: type.id, version: type.version, value: encodeData(value) } satisfies StoredData;
}

/** The knobs that an op's `execute` has set. */
export function knobsReturned(node: string, returned: unknown): StoredKnobs {
  if (returned === undefined) return {};
  if (typeof returned !== "object" || returned === null || Array.isArray(returned)) {
    throw new JobError([
      { severity: "error", node, message: "execute must return new values for its knobs, or nothing" },
    ]);
  }
  return filterValues(returned as StoredKnobs, (value) => value !== undefined);
}

/** New values for knobs, checked and in the form that a comp stores. */
export function storedPatch(loaded: LoadedComp, node: string, values: StoredKnobs): StoredKnobs {
  return mapValues(values, (value, knob) => {
    try {
      return storedForm(loaded, node, knob, value);
    } catch (error) {
      throw new JobError([{ severity: "error", node, knob, message: `its result was refused: ${messageOf(error)}` }]);
    }
  });
}

/** Throws if the knobs that a node has just set itself leave it with errors. */
export function requireAcceptable(patched: LoadedComp, node: string): void {
  const errors = patched.errorsOf(node);
  if (errors.length === 0) return;
  throw new JobError(errors.map((problem) => ({ ...problem, message: `its result was refused: ${problem.message}` })));
}
