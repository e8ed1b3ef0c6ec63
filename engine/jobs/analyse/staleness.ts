import type { StoredData } from "../../../comp/data/stored.ts";
import { ProblemError } from "../../../comp/problems/problem.ts";
import { frameRange, parseFrames } from "../../../comp/settings/frames.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import type { Job } from "../job.ts";
import { digestOf } from "./digest.ts";

export function framesAnalysed(loaded: LoadedComp, stored: StoredData | undefined): number[] {
  const { first, last } = loaded.settings;
  return typeof stored?.frames === "string" && stored.frames !== ""
    ? parseFrames([stored.frames])
    : frameRange(first, last);
}

/** Why the data no longer matches what is upstream, if it does not. Data with no digest was typed in, and stands. */
export async function whyStale(job: Job, node: string, stored: StoredData): Promise<string | undefined> {
  if (stored.digest === undefined) return undefined;
  try {
    const digest = await digestOf(job.quietly(), node, framesAnalysed(job.loaded, stored));
    return digest === stored.digest ? undefined : "the footage or a knob has changed since it was analysed";
  } catch (error) {
    job.checkCancelled();
    if (error instanceof ProblemError) return `what it analysed cannot be read any more (${error.message})`;
    throw error;
  }
}

/** Warns, once for each, about the stale data that the job has used so far. */
export async function warnOfStaleData(job: Job): Promise<void> {
  for (const [node, knobs] of job.context.dataInUse) {
    for (const [knob, isChecked] of knobs) {
      if (isChecked) continue;
      knobs.set(knob, true);
      const reason = await whyStale(job, node, job.loaded.storedData(node, knob)!);
      const message = `its data "${knob}" is stale: ${reason}. Execute ${node} again, or render with --execute`;
      if (reason) job.notice({ notice: "warning", message }, job.loaded.ownerOf(node));
    }
  }
}
