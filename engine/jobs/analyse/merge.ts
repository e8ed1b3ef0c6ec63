import type { AtFrame, Timeline } from "../../../sdk/data-type.ts";

/**
 * The new result, with the earlier one's moments at every frame but the `replaced` ones. A moment between two frames
 * goes with the nearer.
 */
export function mergeResults<T>(
  timeline: Timeline<T, unknown>,
  earlier: T,
  result: T,
  kept: readonly number[],
  replaced: readonly number[],
): T {
  const outside = (frames: readonly number[], value: T): AtFrame<unknown>[] => {
    const excluded = new Set(frames);
    return timeline.split(value).filter(({ frame }) => !excluded.has(Math.round(frame)));
  };
  const moments = [...outside(replaced, earlier), ...outside(kept, result)];
  const byFrame = new Map(moments.map((moment) => [moment.frame, moment]));
  return timeline.join([...byFrame.values()].sort((a, b) => a.frame - b.frame));
}
