import type { Log } from "bipack/sdk";
import type { Track } from "./track.ts";

/** Warns of each run of tracked frames in which a track has no place. */
export function warnOfGaps({ name, points }: Track, tracked: readonly number[], log: Log): void {
  const found = new Set(points.map(({ frame }) => frame));
  const gaps: number[][] = [];
  tracked.forEach((frame, index) => {
    if (found.has(frame)) return;
    if (index === 0 || found.has(tracked[index - 1]!)) gaps.push([]);
    gaps.at(-1)!.push(frame);
  });
  for (const frames of gaps) {
    // A gap at the start is where the track was lost on its way backwards.
    const lostAt = frames[0] === tracked[0] ? frames.at(-1) : frames[0];
    log.warn(`${name} is lost at frame ${lostAt}. Place it again where it shows, and track again`, { frames });
  }
}
