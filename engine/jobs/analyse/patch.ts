import { encodeData, type StoredData } from "../../../comp/data/stored.ts";
import { own } from "../../../comp/document/document.ts";
import { nearestName } from "../../../comp/problems/nearest.ts";
import { formatFrames } from "../../../comp/settings/frames.ts";
import type { Format } from "../../../sdk/box.ts";
import { JobError } from "../../base/errors.ts";
import { filterValues, mapValues } from "../../base/records.ts";
import { messageOf } from "../../bundles/bundle.ts";
import { DataValue } from "../../data/values.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";

export type StoredKnobs = Readonly<Record<string, unknown>>;

function storedForm(
  loaded: LoadedComp,
  node: string,
  knob: string,
  value: unknown,
  frames: readonly number[],
): unknown {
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
  return {
    type: type.id,
    version: type.version,
    value: encodeData(value),
    frames: formatFrames(frames),
  } satisfies StoredData;
}

/** What `execute` returned, as a comp stores it. */
export function storedPatch(loaded: LoadedComp, node: string, patch: unknown, frames: readonly number[]): StoredKnobs {
  if (patch === undefined) return {};
  if (typeof patch !== "object" || patch === null || Array.isArray(patch)) {
    throw new JobError([
      { severity: "error", node, message: "execute must return new values for its knobs, or nothing" },
    ]);
  }
  const given = filterValues(patch as StoredKnobs, (value) => value !== undefined);
  return mapValues(given, (value, knob) => {
    try {
      return storedForm(loaded, node, knob, value, frames);
    } catch (error) {
      throw new JobError([{ severity: "error", node, knob, message: `its result was refused: ${messageOf(error)}` }]);
    }
  });
}
