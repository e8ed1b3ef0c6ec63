import { framesExcept, unionOfFrames } from "../../../comp/settings/frames.ts";
import { FrameDigests } from "../freshness/frame-digests.ts";
import { framesAnalysed, stalenessOf } from "../freshness/staleness.ts";
import type { Job } from "../job.ts";
import type { Analysis } from "./analyse.ts";
import { dataKnobsOf } from "./analyses.ts";
import { declaredType, framesOfData } from "./earlier-result.ts";

export interface Wanted {
  /** The frames that the comp needs of the analysis. */
  readonly needed: readonly number[];
  /** Frames that the user has asked for by number. */
  readonly included?: readonly number[];
}

/**
 * The analysis that would bring a node's data up to date, or undefined if it is so already. Empty or stale data is
 * made again whole, and fresh data gains the frames that it lacks. A wanted frame that cannot be read is left out,
 * since only a render that really uses it should fail.
 */
export async function analysisDue(job: Job, node: string, wanted: Wanted): Promise<Analysis | undefined> {
  const { loaded } = job;
  const { needed, included = [] } = wanted;
  const digests = new FrameDigests(job, node);
  const knob = dataKnobsOf(loaded, node).find((each) => loaded.storedData(node, each) !== undefined);
  const stored = knob === undefined ? undefined : loaded.storedData(node, knob)!;
  const lacking = (frames: readonly number[], had: readonly number[]): Promise<number[]> =>
    digests.readable(framesExcept(frames, had));

  if (knob === undefined || loaded.hasFaultyData(node) || (await stalenessOf(job, node, stored!))) {
    const had = framesAnalysed(loaded, stored);
    // Footage that has gone is an error only at frames that were analysed before and are still needed.
    const required = framesExcept(had, framesExcept(had, needed));
    const frames = unionOfFrames(required, await lacking(unionOfFrames(had, needed, included), required));
    return { node, frames: frames.length > 0 ? frames : had, isWhole: true };
  }

  const { timeline, timeless } = declaredType(loaded, node, knob);
  if (timeless) return undefined;
  const had = await framesOfData(job, node, knob);
  // Data that was typed in or imported is the artist's own, and grows only when they ask.
  const missing = await lacking(stored!.digest === undefined ? included : unionOfFrames(needed, included), had);
  if (missing.length === 0) return undefined;
  const canAllMerge = timeline && dataKnobsOf(loaded, node).every((each) => declaredType(loaded, node, each).timeline);
  return { node, frames: canAllMerge ? missing : unionOfFrames(had, missing), isWhole: false };
}
