import { OpError, type XY, z } from "bipack/sdk";
import type { Track } from "./track.ts";

export const placementsSchema = z.array(
  z.strictObject({
    name: z.string().min(1),
    frame: z.number().int(),
    at: z.tuple([z.number(), z.number()]).readonly(),
    pattern: z.number().min(5).max(255).optional(),
    search: z.number().min(5).max(1023).optional(),
  }),
);

/** Where the artist put a track at one frame. */
export interface Placement {
  readonly name: string;
  readonly frame: number;
  readonly at: XY;
  readonly pattern: number;
  readonly search: number;
}

/** By track, its placements in order of frame. Of two at one frame, the later entry counts. */
export function placementsByTrack(entries: z.infer<typeof placementsSchema>): Map<string, Placement[]> {
  const byName = new Map<string, Map<number, Placement>>();
  for (const { name, frame, at, pattern = 21, search = Math.max(61, pattern + 20) } of entries) {
    if (search < pattern)
      throw new OpError(`points: the search of ${name}, ${search}, is less than its pattern, ${pattern}`);
    byName.set(name, (byName.get(name) ?? new Map()).set(frame, { name, frame, at, pattern, search }));
  }
  return new Map([...byName].map(([name, byFrame]) => [name, [...byFrame.values()].sort((a, b) => a.frame - b.frame)]));
}

/**
 * The stored paths that still have a track. A name is not enough, since a new track may take that of a deleted one:
 * the path must also pass through the pattern of one of the track's placements.
 */
export function pathsOf(tracks: ReadonlyMap<string, readonly Placement[]>, stored: readonly Track[] = []): Track[] {
  return stored.filter(({ name, points }) =>
    tracks.get(name)?.some(({ frame, at: [x, y], pattern }) => {
      const at = points.find((point) => point.frame === frame)?.at;
      return at !== undefined && Math.max(Math.abs(at[0] - x), Math.abs(at[1] - y)) <= pattern / 2;
    }),
  );
}
