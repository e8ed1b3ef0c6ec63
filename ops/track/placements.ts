import { type Log, OpError, type XY, z } from "bipack/sdk";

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

/** By track, its placements from `first` to `last`, in order. Of two at one frame, the later entry counts. */
export function placementsByTrack(
  entries: z.infer<typeof placementsSchema>,
  [first, last]: readonly [number, number],
  log: Log,
): Map<string, Placement[]> {
  const byName = new Map<string, Map<number, Placement>>();
  for (const { name, frame, at, pattern = 21, search = Math.max(61, pattern + 20) } of entries) {
    if (search < pattern)
      throw new OpError(`points: the search of ${name}, ${search}, is less than its pattern, ${pattern}`);
    byName.set(name, (byName.get(name) ?? new Map()).set(frame, { name, frame, at, pattern, search }));
  }
  const tracks = new Map<string, Placement[]>();
  for (const [name, byFrame] of byName) {
    const all = [...byFrame.values()].sort((a, b) => a.frame - b.frame);
    const inside = all.filter(({ frame }) => frame >= first && frame <= last);
    const outside = `${name} is placed at frame ${all[0]!.frame}, outside the frames being tracked, ${first} to ${last}`;
    if (inside.length === 0) throw new OpError(`points: ${outside}. Track that frame too, or place it again`);
    if (inside[0] !== all[0]) log.warn(`${outside}, so it starts from frame ${inside[0]!.frame}`);
    tracks.set(name, inside);
  }
  return tracks;
}
