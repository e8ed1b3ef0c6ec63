import type { Comp } from "../../../comp/document/document.ts";
import { isSetToDisabled, isSwitchedOff } from "../../../comp/groups/disabled.ts";
import { CompError } from "../../../comp/problems/problem.ts";
import { frameRange, framesExcept, unionOfFrames } from "../../../comp/settings/frames.ts";
import type { ExecuteOptions, RunOptions } from "../../api.ts";
import { JobError } from "../../base/errors.ts";
import { blame } from "../../bundles/blame.ts";
import { Describer } from "../../describe/describer.ts";
import { knobsOf } from "../../describe/knobs.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import type { Runner } from "../../run/runner.ts";
import { EachFrameRun } from "../executables/each-frame.ts";
import { OutputRecords } from "../executables/output-records.ts";
import { requireSoundOutputs, writersOf } from "../executables/outputs.ts";
import { Progress } from "../executables/progress.ts";
import { FrameDigests } from "../freshness/frame-digests.ts";
import { Job } from "../job.ts";
import { type Analysis, analyse } from "./analyse.ts";
import { analysesOf, isAnalysis } from "./analyses.ts";
import { analysisDue } from "./due.ts";
import { framesNeeded, type NeededFrames } from "./needed-frames.ts";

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
  const { knobs } = await new Describer(job.context).withLookups(() => knobsOf(job.context, name, frame));
  try {
    return inOrder!(knobs);
  } catch (error) {
    throw blame(error, job.loaded.ownerOf(name));
  }
}

/** The frames for an execute that was given none: the comp's range, and what else the comp needs and can read. */
async function wholeAnalysis(job: Job, node: string, needed: readonly number[]): Promise<Analysis> {
  const range = framesOf(job.loaded, {});
  const beyond = await new FrameDigests(job, node).readable(framesExcept(needed, range));
  return { node, frames: unionOfFrames(range, beyond), isWhole: true };
}

/** What one node has to do, or undefined if `changed` lets it be skipped. */
async function analysisFor(
  job: Job,
  node: string,
  neededFrames: NeededFrames,
  { frames, changed, include }: ExecuteOptions,
): Promise<Analysis | undefined> {
  const needed = neededFrames.get(node) ?? [];
  if (!changed) return frames ? { node, frames, isWhole: false } : wholeAnalysis(job, node, needed);
  if (!frames) return analysisDue(job, node, { needed, included: include });
  const due = await analysisDue(job, node, { needed: frames });
  return due && (due.isWhole ? { node, frames, isWhole: false } : due);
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
  const ordered = start.upstreamOf(nodes).filter((node) => nodes.includes(node));
  requireSoundOutputs(start, ordered, frames);
  const writers = writersOf(start).filter((node) => nodes.includes(node));
  if (writers.length > 0) await options.beforeWriting?.(writers, frames);

  const planning = new Job(start, runner, options);
  const needed = await framesNeeded(planning, options.frames ? [] : ordered.filter((node) => isAnalysis(start, node)));
  const planned = new Map<string, Analysis | undefined>();
  for (const node of ordered) planned.set(node, await analysisFor(planning, node, needed, options));
  const total = [...planned.values()].reduce((sum, analysis) => sum + (analysis?.frames.length ?? 0), 0);
  const progress = new Progress(total, options.onEvent);

  let loaded = start;
  let hasRun = false;
  for (const node of ordered) {
    const job = new Job(loaded, runner, options);
    // What ran before may have made this node's data stale, or written the frames that it reads.
    const analysis = hasRun ? await analysisFor(job, node, needed, options) : planned.get(node);
    if (!analysis) continue;
    hasRun = true;
    progress.addToTotal(analysis.frames.length - (planned.get(node)?.frames.length ?? 0));
    if (await runsInOrder(job, node, frames[0]!)) loaded = await analyse(job, analysis, progress);
    else {
      const problems = await new EachFrameRun(job, progress, false, new OutputRecords(job, false)).run([node], frames);
      if (problems.length > 0) throw new JobError(problems);
    }
  }
  return loaded.document;
}
