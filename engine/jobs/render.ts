import { isSetToDisabled } from "../../comp/casting.ts";
import { upstreamOf } from "../../comp/graph.ts";
import { CompError, type Problem } from "../../comp/problem.ts";
import type { RenderOptions } from "../api.ts";
import { framesAnalysed, whyStale } from "../data/staleness.ts";
import { JobError } from "../errors.ts";
import type { Runner } from "../run/runner.ts";
import type { Scene } from "../scene.ts";
import { EachFrameRun } from "./each-frame.ts";
import { analyse, framesOf, requireExecutable, runsInOrder } from "./execute.ts";
import { InOrderRun } from "./in-order.ts";
import { Job } from "./job.ts";
import { requireSoundOutputs, writersOf } from "./outputs.ts";
import { Progress } from "./progress.ts";

export function targetsOf(scene: Scene, nodes: readonly string[] | undefined): readonly string[] {
  for (const node of nodes ?? []) requireExecutable(scene, node);
  return nodes ? [...new Set(nodes)] : writersOf(scene);
}

function dataKnobsOf(scene: Scene, name: string): string[] {
  const op = scene.findOp(name);
  if (!op?.declaration.execute || isSetToDisabled(scene.comp.nodes[name]!)) return [];
  return Object.keys(op.description.knobs).filter((knob) => op.description.knobs[knob]!.kind === "data");
}

/**
 * Runs the analyses above these nodes that are empty or stale. Each covers the frames that it did before, or else the
 * comp's, and never just those being rendered: every chunk of a farm job must reach the same result.
 */
async function withFreshData(
  start: Scene,
  runner: Runner,
  targets: readonly string[],
  options: RenderOptions,
): Promise<Scene> {
  let scene = start;
  for (const name of upstreamOf(start.comp, targets)) {
    const stored = dataKnobsOf(scene, name).map((knob) => scene.storedData(name, knob));
    if (stored.length === 0 || targets.includes(name)) continue;
    const job = new Job(scene, runner, options);
    const made = stored.find((data) => data !== undefined);
    if (made && !(await whyStale(job, name, made))) continue;
    const frames = framesAnalysed(job, made);
    job.notice({ notice: "info", message: `analysing ${frames.length} frames` }, scene.ownerOf(name));
    scene = await analyse(job, name, frames, new Progress(frames.length));
  }
  return scene;
}

export async function render(start: Scene, runner: Runner, options: RenderOptions): Promise<void> {
  const { keepGoing = false } = options;
  start.requireValid();
  const frames = framesOf(start, options);
  const targets = targetsOf(start, options.nodes);
  if (targets.length === 0)
    throw new CompError([
      { severity: "error", message: "the comp has no enabled Write, so there is nothing to render" },
    ]);
  const { passes } = requireSoundOutputs(start, targets, frames);
  const job = new Job(options.execute ? await withFreshData(start, runner, targets, options) : start, runner, options);

  const inOrder = new Set<string>();
  for (const name of targets) if (await runsInOrder(job, name, frames[0]!)) inOrder.add(name);
  // Nodes that share out their frames run together, so that what they have in common is computed once.
  const runs = passes
    .flatMap((pass) => [
      pass.filter((name) => !inOrder.has(name)),
      ...pass.filter((name) => inOrder.has(name)).map((name) => [name]),
    ])
    .filter((run) => run.length > 0);
  const progress = new Progress(frames.length * runs.length, options.onEvent);

  let problems: Problem[] = [];
  for (const nodes of runs) {
    job.forgetListings();
    try {
      if (inOrder.has(nodes[0]!)) await new InOrderRun(job, nodes[0]!, progress).run(frames);
      else problems = problems.concat(await new EachFrameRun(job, progress, keepGoing).run(nodes, frames));
    } catch (error) {
      if (!keepGoing || !(error instanceof JobError)) throw error;
      for (const problem of error.problems) job.emit({ event: "failed", problem });
      problems.push(...error.problems);
    }
    if (problems.length > 0 && !keepGoing) break;
  }
  if (problems.length > 0) throw new JobError(problems);
}
