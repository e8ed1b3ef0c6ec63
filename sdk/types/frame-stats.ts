import { z } from "zod";
import { builtInType } from "./built-in.ts";

function makeSchema() {
  const four = z.tuple([z.number(), z.number(), z.number(), z.number()]).readonly();
  const entry = z.object({ frame: z.number(), average: four, min: four, max: four, box: four });
  return z.object({ frames: z.array(entry) });
}

export type FrameStats = z.infer<ReturnType<typeof makeSchema>>;

/** What CurveTool measures. At one time it is `{ average, min, max, box }`. */
export const FrameStats = builtInType<FrameStats, Omit<FrameStats["frames"][number], "frame">>(makeSchema, {
  id: "bipack.FrameStats",
  version: 1,
  doc: "For each frame, the average, least and greatest R, G, B and A, and the box of the pixels that are not zero.",
  timeline: {
    split: ({ frames }) => frames.map(({ frame, ...moment }) => ({ frame, moment })),
    join: (moments) => ({ frames: moments.map(({ frame, moment }) => ({ frame, ...moment })) }),
  },
});
