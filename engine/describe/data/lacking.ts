// What is said when data has nothing for a time.
import { nameFrames, parseFrames } from "../../../comp/settings/frames.ts";
import { OpError, type Remedy } from "../../../sdk/errors.ts";
import type { DataValue } from "../../data/values.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";

/** A node's data, and the time at which it is read. */
export interface DataAt {
  readonly node: string;
  readonly frame: number;
  readonly value: DataValue;
}

/** There is none for a frame that was analysed and gave nothing, as where every track is lost. */
export function remedyFor(loaded: LoadedComp, { node, frame: time, value }: DataAt): Remedy | undefined {
  const { description, declaration } = loaded.opOf(node);
  const knobs = Object.keys(description.knobs).filter((knob) => description.knobs[knob]!.kind === "data");
  if (!declaration.execute || knobs.length === 0 || value.covers(time)) return undefined;
  const frame = Math.round(time);
  const analysed = parseFrames(knobs.flatMap((knob) => loaded.storedData(node, knob)?.frames || []));
  return analysed.includes(frame) ? undefined : { analyse: node, frame };
}

export function lackOf(loaded: LoadedComp, sample: DataAt, knob: string | undefined): OpError {
  const remedy = remedyFor(loaded, sample);
  const frames = sample.value.moments?.frames ?? [];
  const held = frames.length > 0 ? nameFrames(frames) : "no frames";
  const message = `${sample.node} has ${remedy ? "analysed" : "data for"} ${held}, but not ${Math.round(sample.frame)}`;
  return new OpError(message, { knob, remedy });
}
