import { defineType, OpError, z } from "bipack/sdk";

const four = z.tuple([z.number(), z.number(), z.number(), z.number()]).readonly();
const entry = z.object({ frame: z.number(), average: four, min: four, max: four, box: four });

export const FrameStats = defineType({
  id: "bipack.FrameStats",
  version: 1,
  doc: "For each frame, the average, least and greatest R, G, B and A, and the box of the pixels that are not zero.",
  schema: z.object({ frames: z.array(entry) }),
});

export type StatsOfFrame = z.infer<typeof entry>;
type Stats = z.infer<typeof FrameStats.schema>;

/** Data never changes, so each value is indexed once, and a long range costs no more for each frame. */
const indexes = new WeakMap<Stats, ReadonlyMap<number, StatsOfFrame>>();

function indexOf(stats: Stats): ReadonlyMap<number, StatsOfFrame> {
  const index = indexes.get(stats) ?? new Map(stats.frames.map((each) => [each.frame, each]));
  indexes.set(stats, index);
  return index;
}

/** A frame that was not analysed is an error, since a neighbour's numbers would quietly give a wrong picture. */
export function statsAt(stats: Stats, frame: number, role = "frame"): StatsOfFrame {
  const found = indexOf(stats).get(Math.round(frame));
  if (found) return found;
  const numbers = [...indexOf(stats).keys()].sort((a, b) => a - b);
  const held = numbers.length > 0 ? `${numbers.length} from ${numbers[0]} to ${numbers.at(-1)}` : "no frames";
  throw new OpError(`its stats lack ${role} ${frame}: they hold ${held}. Execute the analysis over that frame too`);
}
