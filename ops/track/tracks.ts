import { defineType, z } from "bipack/sdk";

const point = z.object({ frame: z.number(), at: z.tuple([z.number(), z.number()]).readonly(), error: z.number() });
const track = z.object({ name: z.string(), points: z.array(point) });

export const Tracks = defineType({
  id: "bipack.Tracks",
  version: 1,
  doc:
    "For each track, its place in pixels at each frame where it was found, in rising order. " +
    "The error is 1 minus the correlation with its pattern, so 0 is a perfect match.",
  schema: z.object({ tracks: z.array(track) }),
});

export type TrackPoint = z.infer<typeof point>;
export type Track = z.infer<typeof track>;
