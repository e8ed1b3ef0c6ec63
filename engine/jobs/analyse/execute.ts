import type { StoredData } from "../../../comp/data/stored.ts";
import type { Comp } from "../../../comp/document/document.ts";
import { upstreamOf } from "../../../comp/document/graph.ts";
import { setKnobs } from "../../../comp/edits/fields.ts";
import { isSetToDisabled, isSwitchedOff } from "../../../comp/groups/disabled.ts";
import { CompError, ProblemError } from "../../../comp/problems/problem.ts";
import { frameRange } from "../../../comp/settings/frames.ts";
import type { ExecuteOptions, RunOptions } from "../../api.ts";
import { JobError } from "../../base/errors.ts";
import { mapValues } from "../../base/records.ts";
import { blame } from "../../bundles/blame.ts";
import { Describer } from "../../describe/describer.ts";
import { knobsOf } from "../../describe/knobs.ts";
import { LoadedComp } from "../../document/loaded-comp.ts";
import type { Runner } from "../../run/runner.ts";
import { Job } from "../job.ts";
import { EachFrameRun } from "../render/each-frame.ts";
import { InOrderRun } from "../render/in-order.ts";
import { OutputRecords } from "../render/output-records.ts";
import { requireSoundOutputs } from "../render/outputs.ts";
import { Progress } from "../render/progress.ts";
import { analysesOf, dataMadeBy, isEmptyOrStale } from "./analyses.ts";
import { digestOf } from "./digest.ts";
import { storedPatch } from "./patch.ts";
import { framesAnalysed } from "./staleness.ts";

export function framesOf({ settings }: LoadedComp, { frames }: RunOptions): readonly number[] {
  if (frames?.length === 0) throw new CompError([{ severity: "error", message: "no frames were asked for" }]);
  return frames ?? frameRange(settings.first, settings.last);
}

export function requireExecutable(loaded: LoadedComp, node: string): void {
  loaded.requireNode(node);
  const { executable, name } = loaded.opOf(node).description;
  const refuse = (message: string): CompError => new CompError([{ severity: "error", node, message }]);
  if (!executable) throw refuse(`${name} is not an Executable: it neither writes nor analyses`);
  if (isSetToDisabled(loaded.comp.nodes[node]!)) throw refuse("it is disabled");
  if (isSwitchedOff(loaded.comp, node)) throw refuse("it is in a disabled group");
}

export async function runsInOrder(job: Job, name: string, frame: number): Promise<boolean> {
  const { execute, executeFrame, inOrder } = job.loaded.opOf(name).declaration;
  if (!execute || !executeFrame) return execute !== undefined;
  const { knobs } = await new Describer(job.context).withSizes(() => knobsOf(job.context, name, frame));
  try {
    return inOrder!(knobs);
  } catch (error) {
    throw blame(error, job.loaded.ownerOf(name));
  }
}

/** It matches nothing if some of the frames cannot be read, which an op that skips them may not mind. */
async function digestIfPossible(job: Job, name: string, frames: readonly number[]): Promise<string> {
  try {
    return await digestOf(job.quietly(), name, frames);
  } catch (error) {
    job.checkCancelled();
    if (error instanceof ProblemError) return "incomplete";
    throw error;
  }
}

/** Runs an op's `execute`, and gives the loaded with its whole result in place. */
export async function analyse(
  job: Job,
  name: string,
  frames: readonly number[],
  progress: Progress,
): Promise<LoadedComp> {
  const { loaded } = job;
  const { knobs } = loaded.opOf(name).description;
  const load = (comp: Comp): LoadedComp => new LoadedComp(loaded.registry, comp, loaded.options);
  const isData = (knob: string): boolean => knobs[knob]!.kind === "data";
  const holdsData = Object.keys(knobs).some(isData);
  // Taken first, so that footage replaced during the analysis leaves it stale.
  let digest = holdsData ? await digestIfPossible(job, name, frames) : undefined;

  const patch = storedPatch(loaded, name, await new InOrderRun(job, name, progress).run(frames), frames);
  if (Object.keys(patch).length === 0) return loaded;
  if (!Object.keys(patch).every(isData)) {
    const patched = load(setKnobs(loaded.document, name, patch));
    const errors = patched.errorsOf(name);
    if (errors.length > 0)
      throw new JobError(
        errors.map((problem) => ({ ...problem, message: `its result was refused: ${problem.message}` })),
      );
    if (holdsData) digest = await digestIfPossible(new Job(patched, job.runner, { signal: job.signal }), name, frames);
  }
  const signed = mapValues(patch, (value, knob) => (isData(knob) ? { ...(value as StoredData), digest } : value));
  return load(setKnobs(loaded.document, name, signed));
}

export async function execute(
  start: LoadedComp,
  runner: Runner,
  nodes: readonly string[],
  options: ExecuteOptions,
): Promise<Comp> {
  // Faulty data stops only the nodes that read it, so that analyses can be made again one at a time.
  start.requireValid(analysesOf(start));
  for (const node of nodes) requireExecutable(start, node);
  const frames = framesOf(start, options);
  const ordered = upstreamOf(start.comp, nodes).filter((node) => nodes.includes(node));
  requireSoundOutputs(start, ordered, frames);
  const framesFor = (name: string): readonly number[] =>
    options.changed && !options.frames ? framesAnalysed(start, dataMadeBy(start, name)) : frames;
  const progress = new Progress(
    ordered.reduce((sum, name) => sum + framesFor(name).length, 0),
    options.onEvent,
  );

  let loaded = start;
  for (const name of ordered) {
    const job = new Job(loaded, runner, options);
    if (options.changed && !(await isEmptyOrStale(job, name))) continue;
    if (await runsInOrder(job, name, frames[0]!)) loaded = await analyse(job, name, framesFor(name), progress);
    else {
      const problems = await new EachFrameRun(job, progress, false, new OutputRecords(job, false)).run([name], frames);
      if (problems.length > 0) throw new JobError(problems);
    }
  }
  return loaded.document;
}
