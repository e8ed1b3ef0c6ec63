import { CompError, type Problem } from "../../comp/problem.ts";
import type { RenderOptions, RenderPlan } from "../api.ts";
import { framesAnalysed } from "../data/staleness.ts";
import { JobError } from "../errors.ts";
import type { Runner } from "../run/runner.ts";
import type { Scene } from "../scene.ts";
import { analysesAbove, analysesOf, dataMadeBy, isEmptyOrStale } from "./analyses.ts";
import { EachFrameRun } from "./each-frame.ts";
import { analyse, framesOf, requireExecutable, runsInOrder } from "./execute.ts";
import { InOrderRun } from "./in-order.ts";
import { Job } from "./job.ts";
import { Ledger } from "./ledger.ts";
import { requireSoundOutputs, writersOf } from "./outputs.ts";
import { Progress } from "./progress.ts";

export function targetsOf(scene: Scene, nodes: readonly string[] | undefined): readonly string[] {
  for (const node of nodes ?? []) requireExecutable(scene, node);
  return nodes ? [...new Set(nodes)] : writersOf(scene);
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
  for (const name of analysesAbove(start, targets)) {
    const job = new Job(scene, runner, options);
    if (!(await isEmptyOrStale(job, name))) continue;
    const frames = framesAnalysed(scene, dataMadeBy(scene, name));
    job.notice({ notice: "info", message: `analysing ${frames.length} frames` }, scene.ownerOf(name));
    scene = await analyse(job, name, frames, new Progress(frames.length));
  }
  return scene;
}

async function runsOf(job: Job, options: RenderOptions): Promise<Omit<RenderPlan, "analyses">> {
  const { scene } = job;
  scene.requireValid(options.execute ? analysesOf(scene) : []);
  const frames = framesOf(scene, options);
  const targets = targetsOf(scene, options.nodes);
  if (targets.length === 0) {
    throw new CompError([
      { severity: "error", message: "the comp has no enabled Write, so there is nothing to render" },
    ]);
  }
  if (options.execute) scene.requireValid(analysesAbove(scene, targets));
  const { passes } = requireSoundOutputs(scene, targets, frames);
  const inOrder = new Set<string>();
  for (const name of targets) if (await runsInOrder(job, name, frames[0]!)) inOrder.add(name);
  // Nodes that share out their frames run together, so that what they have in common is computed once.
  const runs = passes.flatMap((pass) => [
    { nodes: pass.filter((name) => !inOrder.has(name)), inOrder: false },
    ...pass.filter((name) => inOrder.has(name)).map((name) => ({ nodes: [name], inOrder: true })),
  ]);
  return { frames, runs: runs.filter(({ nodes }) => nodes.length > 0) };
}

export async function plan(job: Job, options: RenderOptions): Promise<RenderPlan> {
  const { frames, runs } = await runsOf(job, { ...options, execute: true });
  const analyses = analysesAbove(
    job.scene,
    runs.flatMap(({ nodes }) => nodes),
  );
  // Once one is made again, any that follows may go stale.
  for (const [at, name] of analyses.entries()) {
    if (await isEmptyOrStale(job, name)) return { frames, runs, analyses: analyses.slice(at) };
  }
  return { frames, runs, analyses: [] };
}

async function renderInOrder(
  job: Job,
  ledger: Ledger,
  node: string,
  frames: readonly number[],
  progress: Progress,
): Promise<void> {
  const current = await ledger.currentOutputOf(node, frames);
  if (current !== undefined) {
    job.emit({ event: "skipped", node, frame: frames[0]!, file: current });
    for (const frame of frames) progress.frameDone(frame);
    return;
  }
  const run = new InOrderRun(job, node, progress);
  await run.run(frames);
  ledger.ofRange(run.recipe)?.record(run.made);
}

export async function render(start: Scene, runner: Runner, options: RenderOptions): Promise<void> {
  const { keepGoing = false, changed = false } = options;
  const { frames, runs } = await runsOf(new Job(start, runner, options), options);
  const targets = runs.flatMap(({ nodes }) => nodes);
  const job = new Job(options.execute ? await withFreshData(start, runner, targets, options) : start, runner, options);
  const progress = new Progress(frames.length * runs.length, options.onEvent);
  const ledger = new Ledger(job, changed);

  let problems: Problem[] = [];
  for (const { nodes, inOrder } of runs) {
    job.forgetListings();
    try {
      if (inOrder) await renderInOrder(job, ledger, nodes[0]!, frames, progress);
      else problems = problems.concat(await new EachFrameRun(job, progress, keepGoing, ledger).run(nodes, frames));
    } catch (error) {
      if (!keepGoing || !(error instanceof JobError)) throw error;
      for (const problem of error.problems) job.emit({ event: "failed", problem });
      problems.push(...error.problems);
    }
    if (problems.length > 0 && !keepGoing) break;
  }
  if (problems.length > 0) throw new JobError(problems);
}
