import { isObject } from "../../comp/document/json.ts";
import { CompError } from "../../comp/problems/problem.ts";
import { UnknownLayerError } from "../../sdk/channels.ts";
import { OpError } from "../../sdk/errors.ts";
import type { LoadedComp } from "../document/loaded-comp.ts";
import type { DescriptionContext } from "./context.ts";
import type { NodeKnobs } from "./described.ts";

/** Faulty data is reported when the comp is opened. To its own node it is empty, so that executing can replace it. */
function ownData(loaded: LoadedComp, name: string, knob: string): unknown {
  try {
    return loaded.data(name, knob)?.valueFor(loaded.opOf(name));
  } catch (error) {
    if (error instanceof CompError) return undefined;
    throw error;
  }
}

/** Knobs as hooks see them. Call it through `withLookups`. */
export function knobsOf({ loaded, evaluator }: DescriptionContext, name: string, frame: number): NodeKnobs {
  const values = evaluator.knobs(name, frame);
  const knobs: Record<string, unknown> = {};
  const host: Record<string, unknown> = {};
  for (const [knob, { kind, host: isHosts }] of Object.entries(loaded.opOf(name).description.knobs)) {
    const value = values[knob];
    if (isHosts) host[knob] = value;
    else if (kind === "file") knobs[knob] = loaded.resolvePath(name, knob, value as string);
    else if (kind === "json") knobs[knob] = loaded.parseKnob(name, knob, value);
    else if (kind === "data") knobs[knob] = ownData(loaded, name, knob);
    else knobs[knob] = value;
  }
  return { knobs: Object.freeze(knobs), host };
}

/** Points the error for an unknown layer at the knob that holds its name. Any other is given back as it is. */
export function withKnobNamed(error: unknown, { knobs, host }: NodeKnobs): unknown {
  if (!(error instanceof UnknownLayerError)) return error;
  const entries = Object.entries({ ...host, ...knobs });
  const holds = (value: unknown): boolean => isObject(value) && Object.values(value).includes(error.selection);
  const [knob] =
    entries.find(([, value]) => value === error.selection) ?? entries.find(([, value]) => holds(value)) ?? [];
  return new OpError(error.message, { knob });
}
