import { defineCast, defineType, Motion, z } from "bipack/sdk";
import { LOSSES, type Loss } from "./losses.ts";

function makeSchema() {
  const n = z.number();
  const found = z.object({
    frame: n,
    /** From the reference frame to this one. */
    matrix: z.tuple([n, n, n, n, n, n, n, n, n]).readonly(),
    /** The share of the detail in view that looked as it should. */
    match: n,
    /** The error to expect at the worst place in the shapes, in pixels. */
    doubt: n,
  });
  const lost = z.object({ frame: n, lost: z.enum(Object.keys(LOSSES) as Loss[]) });
  return z.object({ frames: z.array(z.union([found, lost])) });
}

export type PlaneTrack = z.infer<ReturnType<typeof makeSchema>>;
export type PlaneFrame = PlaneTrack["frames"][number];

export const PlaneTrack = defineType<PlaneTrack, PlaneFrame>({
  id: "bipack.PlaneTrack",
  version: 1,
  doc: "For each frame, in rising order, where a PlanarTracker found its plane and how surely, or why it did not.",
  schema: z.lazy(makeSchema),
  timeline: {
    split: ({ frames }) => frames.map((moment) => ({ frame: moment.frame, moment })),
    join: (moments) => ({ frames: moments.map(({ frame, moment }) => ({ ...moment, frame })) }),
  },
});

export const planeTrackToMotion = defineCast({
  from: PlaneTrack,
  to: Motion,
  convert: ({ frames }) => ({
    frames: frames.flatMap((each) => ("matrix" in each ? [{ frame: each.frame, matrix: each.matrix }] : [])),
  }),
});
