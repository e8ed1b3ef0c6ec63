import { z } from "zod";
import { defineType } from "../data-type.ts";

const four = z.tuple([z.number(), z.number(), z.number(), z.number()]).readonly();
const entry = z.object({ frame: z.number(), average: four, min: four, max: four, box: four });
const schema = z.object({ frames: z.array(entry) });

export type FrameStats = z.infer<typeof schema>;

/** What CurveTool measures. At one time it is `{ average, min, max, box }`. */
export const FrameStats = defineType<FrameStats, Omit<z.infer<typeof entry>, "frame">>({
  id: "bipack.FrameStats",
  version: 1,
  doc: "For each frame, the average, least and greatest R, G, B and A, and the box of the pixels that are not zero.",
  schema,
  timeline: {
    split: ({ frames }) => frames.map(({ frame, ...moment }) => ({ frame, moment })),
    join: (moments) => ({ frames: moments.map(({ frame, moment }) => ({ frame, ...moment })) }),
  },
});
