import type { StoredData } from "../../../comp/data/stored.ts";
import { upstreamOf } from "../../../comp/document/graph.ts";
import { isSwitchedOff } from "../../../comp/groups/disabled.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import type { Job } from "../job.ts";
import { whyStale } from "./staleness.ts";

function dataKnobsOf(loaded: LoadedComp, name: string): string[] {
  const op = loaded.findOp(name);
  if (!op?.declaration.execute || isSwitchedOff(loaded.comp, name)) return [];
  return Object.keys(op.description.knobs).filter((knob) => op.description.knobs[knob]!.kind === "data");
}

/** Whether it is an enabled Executable that stores data. */
export const isAnalysis = (loaded: LoadedComp, name: string): boolean => dataKnobsOf(loaded, name).length > 0;

export const analysesOf = (loaded: LoadedComp): string[] =>
  Object.keys(loaded.comp.nodes).filter((name) => isAnalysis(loaded, name));

/** The Executables above these nodes that store data, those upstream first. */
export function analysesAbove(loaded: LoadedComp, targets: readonly string[]): string[] {
  return upstreamOf(loaded.comp, targets).filter((name) => isAnalysis(loaded, name) && !targets.includes(name));
}

/** The analyses above these nodes that see any of those readers. */
export function analysesOfReaders(
  loaded: LoadedComp,
  targets: readonly string[],
  readers: ReadonlySet<string>,
): string[] {
  if (readers.size === 0) return [];
  const below = new Set(readers);
  for (const name of upstreamOf(loaded.comp, targets)) {
    if (Object.values(loaded.comp.nodes[name]!.inputs ?? {}).some((source) => below.has(source))) below.add(name);
  }
  return analysesAbove(loaded, targets).filter((name) => below.has(name));
}

export function dataMadeBy(loaded: LoadedComp, name: string): StoredData | undefined {
  return dataKnobsOf(loaded, name)
    .map((knob) => loaded.storedData(name, knob))
    .find((data) => data !== undefined);
}

/** Data that cannot be loaded counts as empty. */
export async function isEmptyOrStale(job: Job, name: string): Promise<boolean> {
  if (job.loaded.hasFaultyData(name)) return true;
  const made = dataMadeBy(job.loaded, name);
  return made === undefined || (await whyStale(job, name, made)) !== undefined;
}
