import type { StoredData, StoredWarning } from "../../../comp/data/stored.ts";
import { Doubts } from "../../../comp/problems/doubts.ts";
import { parseFrames } from "../../../comp/settings/frames.ts";

const MOST_STORED = 50;

/** What to store with new data: the warnings of this run, and the earlier ones for the frames that are kept. */
export function warningsToStore(
  node: string,
  warned: ReadonlyMap<string, ReadonlySet<number>>,
  earlier: StoredData | undefined,
  keptFrames: readonly number[],
): Pick<StoredData, "warnings"> {
  const doubts = new Doubts();
  const kept = new Set(keptFrames);
  for (const { message, frames: text } of kept.size > 0 ? (earlier?.warnings ?? []) : []) {
    const frames = parseFrames([text]).filter((frame) => kept.has(frame));
    if (frames.length > 0) doubts.add({ node, message, frames });
  }
  for (const [message, frames] of warned) doubts.add({ node, message, frames: [...frames] });
  const warnings = doubts.problems().map(({ message, frames }): StoredWarning => ({ message, frames: frames! }));
  return warnings.length > 0 ? { warnings: warnings.slice(0, MOST_STORED) } : {};
}
