// The doubts about an analysis last as long as its data, and are raised wherever that data is used.
import type { StoredData } from "../../../comp/data/stored.ts";
import { parseFrames, unionOfFrames } from "../../../comp/settings/frames.ts";
import { getOrMake } from "../../base/recent.ts";
import { type Warning, warnThrough } from "../../base/warning.ts";
import { blame } from "../../bundles/blame.ts";
import { Describer } from "../../describe/describer.ts";
import { knobsOf } from "../../describe/knobs.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import type { Job } from "../job.ts";
import { warnOfStaleData } from "./staleness.ts";

/** Its frames are those of the analysis. Without them, it is about all of the data. */
interface DataDoubt {
  readonly warning: Warning;
  readonly frames: ReadonlySet<number> | undefined;
}

const known = new WeakMap<LoadedComp, Map<string, readonly DataDoubt[]>>();

/** A node's data knobs that hold something. There are none if it is faulty, which is reported as an error. */
export function filledDataKnobs(loaded: LoadedComp, node: string): [knob: string, stored: StoredData][] {
  if (loaded.errorsOf(node).length > 0 || loaded.hasFaultyData(node)) return [];
  return Object.entries(loaded.findOp(node)?.description.knobs ?? {}).flatMap(([knob, { kind }]) => {
    const stored = kind === "data" ? loaded.storedData(node, knob) : undefined;
    return stored ? [[knob, stored]] : [];
  });
}

/** Data that was typed in or imported does not say which frames it is for, and those that it holds stand in. */
function framesCovered(loaded: LoadedComp, node: string, [knob, { frames }]: [string, StoredData]): readonly number[] {
  return frames ? parseFrames([frames]) : (loaded.data(node, knob)?.moments?.frames.filter(Number.isInteger) ?? []);
}

async function warningsOf(job: Job, node: string): Promise<Warning[]> {
  const { loaded } = job;
  const filled = filledDataKnobs(loaded, node);
  const review = filled.length > 0 && loaded.opOf(node).declaration.review;
  if (!review) {
    const stored = filled.flatMap(([, { warnings = [] }]) => warnings);
    return stored.map(({ message, frames }) => ({ message, frames: parseFrames([frames]) }));
  }
  const { context } = job.quietly();
  const owner = loaded.ownerOf(node);
  const warnings: Warning[] = [];
  const log = { info: (text: string) => job.inform(String(text), owner), warn: warnThrough((it) => warnings.push(it)) };
  try {
    const { knobs } = await new Describer(context).withLookups(() => knobsOf(context, node, loaded.settings.first));
    review({ knobs, frames: unionOfFrames(...filled.map((each) => framesCovered(loaded, node, each))), log });
  } catch (error) {
    job.checkCancelled();
    // A fault in the hook must not stop a render that has all that it needs.
    const { message } = blame(error, owner);
    warnings.push({ message: `its data could not be looked over (${message})` });
  }
  return warnings;
}

async function doubtsOf(job: Job, node: string): Promise<readonly DataDoubt[]> {
  const byNode = getOrMake(known, job.loaded, () => new Map());
  if (!byNode.has(node)) {
    const warnings = await warningsOf(job, node);
    byNode.set(
      node,
      warnings.map((warning) => ({ warning, frames: warning.frames && new Set(warning.frames) })),
    );
  }
  return byNode.get(node)!;
}

/** Raises the doubts about a node's data at `time`, as holding for the job's frame. */
export async function warnOfDataAt(job: Job, node: string, time: number, jobFrame: number): Promise<void> {
  for (const { warning, frames } of await doubtsOf(job, node)) {
    if (!frames || frames.has(Math.floor(time)) || frames.has(Math.ceil(time)))
      job.warn(warning, job.loaded.ownerOf(node), [jobFrame]);
  }
}

/** Raises the doubts about the stored data that has been read since the last call. */
export async function warnOfDataRead(job: Job): Promise<void> {
  for (const { node, time, jobFrame } of job.context.storedReads.splice(0))
    await warnOfDataAt(job, node, time, jobFrame);
}

/** As `warnOfDataRead`, and also finds out whether that data is stale, which may take reading its footage. */
export async function warnOfDataInUse(job: Job): Promise<void> {
  await warnOfDataRead(job);
  await warnOfStaleData(job);
}
