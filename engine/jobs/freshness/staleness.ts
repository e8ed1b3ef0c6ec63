import type { StoredData } from "../../../comp/data/stored.ts";
import { frameRange, nameFrames, parseFrames } from "../../../comp/settings/frames.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import type { Job } from "../job.ts";
import { FrameDigests, MIXED, storedShortDigests, UNKNOWN } from "./frame-digests.ts";

/** The frames that stored data says it was made from. Where it does not say, they are the comp's. */
export function framesAnalysed(loaded: LoadedComp, stored: StoredData | undefined): number[] {
  const { first, last } = loaded.settings;
  return typeof stored?.frames === "string" && stored.frames !== ""
    ? parseFrames([stored.frames])
    : frameRange(first, last);
}

export interface Staleness {
  /** The analysed frames that would not be seen the same now. */
  readonly frames: readonly number[];
  readonly reason: string;
}

/** Undefined if the data is fresh. Data with no digest was typed in or imported, and always counts as fresh. */
export async function stalenessOf(job: Job, node: string, stored: StoredData): Promise<Staleness | undefined> {
  if (stored.digest === undefined) return undefined;
  const analysed = framesAnalysed(job.loaded, stored);
  const digests = new FrameDigests(job, node, { renamed: stored.renamed });
  const [whole, failure] = [await digests.whole(analysed), digests.failureAmong(analysed)];
  if (whole === stored.digest && !failure) return undefined;

  const then = storedShortDigests(stored, analysed);
  const now = then.size > 0 ? await digests.short(analysed) : then;
  const changed = analysed.filter(
    (frame) => (then.get(frame) ?? UNKNOWN) === UNKNOWN || then.get(frame) !== now.get(frame),
  );
  if (changed.length === 0 && stored.digest === MIXED) return undefined;
  const frames = changed.length > 0 ? changed : analysed;
  if (failure) return { frames, reason: `what it analysed cannot be read any more (${failure.message})` };
  const what = frames.length === analysed.length ? "it was analysed" : `the analysis of ${nameFrames(frames)}`;
  return { frames, reason: `the footage or a knob has changed since ${what}` };
}

/** Warns if a knob's data is stale, and then gives the reason. */
export async function warnIfStale(job: Job, node: string, knob: string): Promise<string | undefined> {
  const stale = await stalenessOf(job, node, job.loaded.storedData(node, knob)!);
  if (!stale) return undefined;
  const editorMessage = `its data "${knob}" is stale: ${stale.reason}. Execute ${node} again`;
  const message = `${editorMessage}, or render with --execute`;
  job.warn({ message, editorMessage, remedy: { analyse: node } }, job.loaded.ownerOf(node));
  return stale.reason;
}

/** Warns of the stale data that the job has read so far, once for each data knob. */
export async function warnOfStaleData(job: Job): Promise<void> {
  for (const [node, knobs] of job.context.dataInUse) {
    for (const [knob, isChecked] of knobs) {
      knobs.set(knob, true);
      if (!isChecked) await warnIfStale(job, node, knob);
    }
  }
}
