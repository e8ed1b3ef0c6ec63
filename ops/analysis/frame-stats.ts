import { type FrameStats, OpError } from "bipack/sdk";

export type StatsOfFrame = FrameStats["frames"][number];

/** Data never changes, so each value is indexed once, and a long range costs no more for each frame. */
const indexes = new WeakMap<FrameStats, ReadonlyMap<number, StatsOfFrame>>();

function indexOf(stats: FrameStats): ReadonlyMap<number, StatsOfFrame> {
  const index = indexes.get(stats) ?? new Map(stats.frames.map((each) => [each.frame, each]));
  indexes.set(stats, index);
  return index;
}

/** A frame that was not analysed is an error, since a neighbour's numbers would quietly give a wrong picture. */
export function statsAt(stats: FrameStats, frame: number, role = "frame"): StatsOfFrame {
  const found = indexOf(stats).get(Math.round(frame));
  if (found) return found;
  const numbers = [...indexOf(stats).keys()].sort((a, b) => a - b);
  const held = numbers.length > 0 ? `${numbers.length} from ${numbers[0]} to ${numbers.at(-1)}` : "no frames";
  throw new OpError(`its stats lack ${role} ${frame}: they hold ${held}. Execute the analysis over that frame too`);
}
