// A file knob that is written may name a `range`: two knobs that limit the frames at which its node runs.
import { errorAt } from "../../../comp/problems/place.ts";
import { CompError } from "../../../comp/problems/problem.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import type { Job } from "../job.ts";

/** An end that is not set is infinite. A faulty node has no limits, so that describing it reports the fault. */
function limitsOf(loaded: LoadedComp, node: string): readonly [first: number, last: number] {
  const knobs = Object.values(loaded.findOp(node)?.description.knobs ?? {});
  const ends = knobs.find(({ role }) => role === "write")?.range;
  if (!ends || loaded.errorsOf(node).length > 0) return [-Infinity, Infinity];
  const first = (loaded.fixedKnob(node, ends[0]) as number | null) ?? -Infinity;
  const last = (loaded.fixedKnob(node, ends[1]) as number | null) ?? Infinity;
  if (last >= first) return [first, last];
  throw new CompError([errorAt({ node, knob: ends[1] }, `frame ${last} is before the first frame, ${first}`)]);
}

/** The frames at which any of the nodes runs. */
export function framesWithinLimits(loaded: LoadedComp, nodes: readonly string[], frames: readonly number[]): number[] {
  const limits = nodes.map((node) => limitsOf(loaded, node));
  return frames.filter((frame) => limits.some(([first, last]) => frame >= first && frame <= last));
}

export const runsAt = (loaded: LoadedComp, node: string, frame: number): boolean =>
  framesWithinLimits(loaded, [node], [frame]).length > 0;

/** What the artist may not expect of a node's limits: that nothing is left, or that they do not widen the comp's range. */
function doubtOfLimits(loaded: LoadedComp, node: string, frames: readonly number[]): string | undefined {
  const [first, last] = limitsOf(loaded, node);
  const { settings } = loaded;
  if (!frames.some((frame) => frame >= first && frame <= last)) {
    return "none of the frames that were asked for is between its first and last, so it writes nothing";
  }
  const isWholeComp = frames[0] === settings.first && frames.at(-1) === settings.last;
  const missed = [first, last].find((end) => Number.isFinite(end) && (end < settings.first || end > settings.last));
  if (!isWholeComp || missed === undefined) return undefined;
  return `its range reaches frame ${missed}, but only the comp's ${settings.first}-${settings.last} is rendered`;
}

export function warnOfLimits(job: Job, nodes: readonly string[], frames: readonly number[]): void {
  for (const node of nodes) {
    const message = doubtOfLimits(job.loaded, node, frames);
    if (message) job.warn({ message }, job.loaded.ownerOf(node));
  }
}
