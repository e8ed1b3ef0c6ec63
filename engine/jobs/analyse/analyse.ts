import type { StoredData } from "../../../comp/data/stored.ts";
import type { Comp } from "../../../comp/document/document.ts";
import { setKnobs } from "../../../comp/edits/fields.ts";
import { formatFrames, nameFrames, unionOfFrames } from "../../../comp/settings/frames.ts";
import { blame } from "../../bundles/blame.ts";
import { LoadedComp } from "../../document/loaded-comp.ts";
import { InOrderRun } from "../executables/in-order.ts";
import type { Progress } from "../executables/progress.ts";
import { FrameDigests, MIXED } from "../freshness/frame-digests.ts";
import { askRerun } from "../freshness/rerun.ts";
import { Job } from "../job.ts";
import { dataKnobsOf } from "./analyses.ts";
import { declaredType, type EarlierResult, earlierResult } from "./earlier-result.ts";
import { mergeResults } from "./merge.ts";
import { knobsReturned, requireAcceptable, type StoredKnobs, storedPatch } from "./patch.ts";
import { keepReferenceFrames } from "./reference-frames.ts";
import { warningsToStore } from "./stored-warnings.ts";

export interface Analysis {
  readonly node: string;
  readonly frames: readonly number[];
  /** It stands for the node's whole range, so no stale frame outside `frames` is kept. */
  readonly isWhole: boolean;
}

type EarlierResults = ReadonlyMap<string, EarlierResult | undefined>;

/** By knob, the data that the op returned with the kept frames put back in. A knob that keeps none is left out. */
async function withKeptFrames(
  job: Job,
  { node, frames }: Analysis,
  patch: StoredKnobs,
  earlier: EarlierResults,
): Promise<StoredKnobs> {
  const merged: Record<string, unknown> = {};
  for (const [knob, result] of earlier) {
    if (!result?.kept.length || !Object.hasOwn(patch, knob)) continue;
    const value = (await askRerun(job, node, "keep"))?.[knob] ?? result.value;
    const timeline = declaredType(job.loaded, node, knob).timeline!;
    try {
      merged[knob] = mergeResults(timeline, value, patch[knob], result.kept, [...frames, ...result.dropped]);
    } catch (error) {
      throw blame(error, job.loaded.ownerOf(node));
    }
  }
  return merged;
}

function warnOfEarlierFrames(job: Job, node: string, knob: string, { dropped, stale }: EarlierResult): void {
  const warn = (message: string): void => job.warn({ message }, job.loaded.ownerOf(node));
  const { id, timeline } = declaredType(job.loaded, node, knob);
  const changed = "the footage or a knob has changed since";
  if (dropped.length > 0) {
    const why = timeline ? changed : `${id} has no timeline by which two results could be merged`;
    warn(`the earlier analysis of ${nameFrames(dropped)} is dropped: ${why}`);
  }
  if (stale.size > 0)
    warn(`the earlier analysis of ${nameFrames([...stale.keys()])} is kept, but is stale: ${changed}`);
}

/** The fields of stored data that say what it was made from. */
async function provenance(
  digests: FrameDigests,
  redone: readonly number[],
  earlier: EarlierResult | undefined,
  canMerge: boolean,
): Promise<Partial<StoredData>> {
  const frames = earlier?.kept.length ? unionOfFrames(redone, earlier.kept) : redone;
  const whole = { frames: formatFrames(frames), digest: earlier?.stale.size ? MIXED : await digests.whole(frames) };
  if (!canMerge) return whole;
  const short = await digests.short(frames);
  return { ...whole, frameDigests: frames.map((frame) => earlier?.stale.get(frame) ?? short.get(frame)).join("") };
}

async function provenanceByKnob(
  job: Job,
  { node, frames }: Analysis,
  earlier: EarlierResults,
): Promise<Map<string, Partial<StoredData>>> {
  const digests = new FrameDigests(job, node);
  const byKnob = new Map<string, Partial<StoredData>>();
  for (const [knob, result] of earlier) {
    const canMerge = declaredType(job.loaded, node, knob).timeline !== undefined;
    byKnob.set(knob, await provenance(digests, frames, result, canMerge));
  }
  return byKnob;
}

/** Runs an op's `execute`, and gives the comp with its result in place. */
export async function analyse(job: Job, analysis: Analysis, progress: Progress): Promise<LoadedComp> {
  const { loaded } = job;
  const { node, frames, isWhole } = analysis;
  const load = (comp: Comp): LoadedComp => new LoadedComp(loaded.registry, comp, loaded.options);
  const earlier = new Map<string, EarlierResult | undefined>();
  for (const knob of dataKnobsOf(loaded, node))
    earlier.set(knob, await earlierResult(job, node, knob, frames, isWhole));
  // The digests are taken first, so that footage which is replaced during the analysis leaves the result stale.
  let madeFrom = await provenanceByKnob(job, analysis, earlier);

  const run = new InOrderRun(job, node, progress);
  const returned = knobsReturned(node, await run.run(frames));
  if (Object.keys(returned).length === 0) return loaded;
  // The op's own result is checked before it is merged, so that a fault in it is not blamed on the timeline.
  const checked = storedPatch(loaded, node, returned);
  const patch = { ...checked, ...storedPatch(loaded, node, await withKeptFrames(job, analysis, returned, earlier)) };
  if (Object.keys(patch).some((knob) => !earlier.has(knob))) {
    // The op has set ordinary knobs too, and those are part of what the next digest will see.
    const patched = load(setKnobs(loaded.document, node, patch));
    requireAcceptable(patched, node);
    madeFrom = await provenanceByKnob(new Job(patched, job.runner, { signal: job.signal }), analysis, earlier);
  }
  for (const [knob, result] of earlier) {
    if (!Object.hasOwn(patch, knob)) continue;
    const warnings = loaded.opOf(node).declaration.review
      ? {}
      : warningsToStore(node, run.warned, loaded.storedData(node, knob), result?.kept ?? []);
    patch[knob] = { ...(patch[knob] as StoredData), ...madeFrom.get(knob), ...warnings };
    if (result) warnOfEarlierFrames(job, node, knob, result);
  }
  return keepReferenceFrames(job, node, load(setKnobs(loaded.document, node, patch)));
}
