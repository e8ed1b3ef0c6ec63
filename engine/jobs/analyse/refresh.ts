import type { JobOptions } from "../../api.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import type { Runner } from "../../run/runner.ts";
import { Progress } from "../executables/progress.ts";
import { Job } from "../job.ts";
import { analyse } from "./analyse.ts";
import { analysisDue } from "./due.ts";
import { framesNeeded, framesReadBeyondRange, type NeededFrames } from "./needed-frames.ts";

async function runThoseDue(
  start: LoadedComp,
  runner: Runner,
  neededFrames: NeededFrames,
  options: JobOptions,
): Promise<LoadedComp> {
  let loaded = start;
  for (const [node, needed] of neededFrames) {
    const job = new Job(loaded, runner, options);
    const due = await analysisDue(job, node, { needed });
    if (!due) continue;
    job.inform(`analysing ${due.frames.length} frames`, loaded.ownerOf(node));
    loaded = await analyse(job, due, new Progress(due.frames.length));
  }
  return loaded;
}

/**
 * Brings analyses up to date, in memory, for a render of `frames`. Every chunk of a farm job must reach the same
 * result, so what the comp's whole range needs is analysed first, whichever frames are being rendered.
 */
export async function withFreshData(
  job: Job,
  analyses: readonly string[],
  frames: readonly number[],
  options: JobOptions,
): Promise<LoadedComp> {
  const forRange = await runThoseDue(job.loaded, job.runner, await framesNeeded(job, analyses), options);
  return runThoseDue(forRange, job.runner, await framesReadBeyondRange(job, analyses, frames), options);
}
