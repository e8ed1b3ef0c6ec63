import { Doubts } from "../../../comp/problems/doubts.ts";
import { CompError, type Problem } from "../../../comp/problems/problem.ts";
import { formatFrames } from "../../../comp/settings/frames.ts";
import { FileError } from "../../../sdk/errors.ts";
import type { RunOptions } from "../../api.ts";
import { getOrMake } from "../../base/recent.ts";
import { Describer } from "../../describe/describer.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import { requireWritable } from "../../files/writable.ts";
import type { Runner } from "../../run/runner.ts";
import { framesOf } from "../analyse/execute.ts";
import { describeExecutable } from "../executables/executable-frame.ts";
import type { FileUse } from "../executables/file-uses.ts";
import { runsAt, warnOfLimits } from "../executables/frame-limits.ts";
import { planOutputs } from "../executables/outputs.ts";
import { problemsAt } from "../failures.ts";
import { warnOfDataInUse } from "../freshness/data-doubts.ts";
import { Job } from "../job.ts";
import { targetsOf } from "../render/render.ts";

const keyOf = ({ node, knob, message }: Problem): string => JSON.stringify([node, knob, message]);

/** Problems that differ only in their numbers, such as a run of missing frames, become one. */
export function mergeFrames(problems: readonly Problem[]): Problem[] {
  const alike = new Map<string, Problem[]>();
  for (const problem of problems) {
    getOrMake(alike, keyOf({ ...problem, message: problem.message.replace(/-?\d+/g, "#") }), () => []).push(problem);
  }
  return [...alike.values()].map(([first, ...others]) => {
    const frames = [...new Set(others.map(({ frame }) => frame!))].filter((frame) => frame !== first!.frame);
    if (frames.length === 0) return first!;
    return {
      ...first!,
      message: `${first!.message} (and likewise at frame${frames.length > 1 ? "s" : ""} ${formatFrames(frames)})`,
    };
  });
}

/**
 * The nodes to describe: the targets, and then whatever feeds a node that is itself faulty, since describing stops
 * there and would leave the problems above it unseen.
 */
function startingPoints(loaded: LoadedComp, targets: readonly string[]): string[] {
  const { nodes } = loaded.comp;
  const names = Object.keys(nodes);
  const sourcesOf = (name: string): string[] =>
    Object.values(nodes[name]!.inputs ?? {}).filter((source) => Object.hasOwn(nodes, source));
  const wired = new Set(names.flatMap(sourcesOf));
  const ends = targets.length > 0 ? targets : names.filter((name) => !wired.has(name));
  const faulty = names.filter((name) => !loaded.findOp(name) || loaded.errorsOf(name).length > 0);
  return [...new Set([...ends, ...faulty.flatMap(sourcesOf)])];
}

/** `starts` are described. Those that are also `targets` are prepared as a render would prepare them. */
async function problemsOfFrame(
  job: Job,
  starts: readonly string[],
  targets: ReadonlySet<string>,
  frame: number,
): Promise<Problem[]> {
  const describer = new Describer(job.context);
  const visit = async (name: string): Promise<unknown> => {
    const isRunnable = targets.has(name) && job.loaded.errorsOf(name).length === 0;
    if (!isRunnable) return describer.describe(name, frame);
    if (!runsAt(job.loaded, name, frame)) return undefined;
    return (await describer.isDisabled(name, frame)) || describeExecutable(describer, name, frame);
  };
  const results = await Promise.allSettled(starts.map(visit));
  await job.yieldIfDue();
  return problemsAt(
    frame,
    results.flatMap((result) => (result.status === "rejected" ? [result.reason] : [])),
  );
}

function unwritable({ node, knob, path }: FileUse): Problem[] {
  try {
    requireWritable(path);
    return [];
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return [{ severity: "error", node, knob, file: path, message: error.message }];
  }
}

/** Every problem that a render would meet before it computes a pixel, over all the frames. */
export async function check(
  loaded: LoadedComp,
  runner: Runner,
  options: RunOptions & { nodes?: readonly string[] },
): Promise<Problem[]> {
  const warnings: Problem[] = [];
  const doubts = new Doubts();
  const job = new Job(loaded, runner, { signal: options.signal, onDoubt: doubts.add });
  const targets = targetsOf(loaded, options.nodes);
  if (targets.length === 0) warnings.push({ severity: "warning", message: "the comp has no enabled Write" });

  let frames: readonly number[];
  try {
    frames = framesOf(loaded, options);
  } catch (error) {
    if (!(error instanceof CompError)) throw error;
    return [...loaded.problems, ...error.problems];
  }
  const outputs = planOutputs(loaded, targets, frames);
  const fixed = new Map([...loaded.problems, ...outputs.problems].map((problem) => [keyOf(problem), problem]));
  const starts = startingPoints(loaded, targets);
  const runnable = new Set(targets);
  const byFrame: Problem[] = [];
  for (const frame of frames) {
    for (const problem of await problemsOfFrame(job, starts, runnable, frame)) {
      const known = fixed.get(keyOf(problem));
      // A node whose op is missing is only a warning, until a frame turns out to need it.
      if (known) fixed.set(keyOf(problem), { ...known, severity: "error" });
      // A Read of what this very render writes cannot find its files yet.
      else if (!outputs.laterReaders.has(problem.node ?? "")) byFrame.push(problem);
    }
  }
  if (outputs.problems.length === 0) warnOfLimits(job, targets, frames);
  await warnOfDataInUse(job);
  return [
    ...fixed.values(),
    ...outputs.written.flatMap(unwritable),
    ...mergeFrames(byFrame),
    ...warnings,
    ...doubts.problems(frames),
  ];
}
