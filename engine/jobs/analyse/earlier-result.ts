import { CompError } from "../../../comp/problems/problem.ts";
import { framesExcept, unionOfFrames } from "../../../comp/settings/frames.ts";
import type { DataType } from "../../../sdk/data-type.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import { FrameDigests, storedShortDigests, UNKNOWN } from "../freshness/frame-digests.ts";
import { framesAnalysed, stalenessOf } from "../freshness/staleness.ts";
import type { Job } from "../job.ts";

/**
 * A data knob's type as its own op declares it. An op that declares a copy of a type, with no timeline, may give
 * results that cannot be put together, such as a motion that is at rest at whichever frame it began.
 */
export const declaredType = (loaded: LoadedComp, node: string, knob: string): DataType =>
  loaded.opOf(node).declaration.knobs![knob]!.type!;

/** What a data knob holds before an execute, and which of its frames that execute leaves alone. */
export interface EarlierResult {
  readonly value: unknown;
  /** The analysed frames that stay as they are. */
  readonly kept: readonly number[];
  /** The analysed frames that are neither kept nor analysed again. */
  readonly dropped: readonly number[];
  /** The stale ones among the kept frames, each with the short digest of what it was made from. */
  readonly stale: ReadonlyMap<number, string>;
}

/** Undefined if the knob is empty, or holds what cannot be loaded. */
function valueIn(loaded: LoadedComp, node: string, knob: string): { readonly value: unknown } | undefined {
  try {
    const data = loaded.data(node, knob);
    return data && { value: data.copy() };
  } catch (error) {
    if (error instanceof CompError) return undefined;
    throw error;
  }
}

/** The frames that a knob's data covers. Typed or imported data may not list them, and those that it holds stand in. */
export async function framesOfData(job: Job, node: string, knob: string): Promise<number[]> {
  const { loaded } = job;
  const stored = loaded.storedData(node, knob)!;
  if (stored.frames) return framesAnalysed(loaded, stored);
  const held = loaded.data(node, knob)!.moments?.frames ?? [];
  return new FrameDigests(job, node).readable(unionOfFrames(held.filter(Number.isInteger)));
}

/** With `dropsStale`, only the fresh frames of the earlier result are kept. */
export async function earlierResult(
  job: Job,
  node: string,
  knob: string,
  redone: readonly number[],
  dropsStale: boolean,
): Promise<EarlierResult | undefined> {
  const { loaded } = job;
  const held = valueIn(loaded, node, knob);
  const { timeline, timeless } = declaredType(loaded, node, knob);
  if (!held || timeless) return undefined;
  const stored = loaded.storedData(node, knob)!;
  const analysed = await framesOfData(job, node, knob);
  const others = framesExcept(analysed, redone);
  if (!timeline || others.length === 0) return { ...held, kept: [], dropped: others, stale: new Map() };

  const stale = framesExcept((await stalenessOf(job, node, stored))?.frames ?? [], redone);
  if (dropsStale) return { ...held, kept: framesExcept(others, stale), dropped: stale, stale: new Map() };
  // A digest that was taken under other names would not match even if the change were undone.
  const digests = stored.renamed ? new Map<number, string>() : storedShortDigests(stored, analysed);
  return {
    ...held,
    kept: others,
    dropped: [],
    stale: new Map(stale.map((frame) => [frame, digests.get(frame) ?? UNKNOWN])),
  };
}
