import { defineCast, defineType, z } from "bipack/sdk";

export const Levels = defineType({
  id: "exposure.Levels",
  version: 2,
  doc: "Each frame's brightness, in stops from 1.",
  schema: z.object({ stops: z.map(z.number(), z.number()) }),
  migrations: {
    1: (old: { light: Map<number, number> }) => ({
      stops: new Map([...old.light].map(([frame, light]) => [frame, Math.log2(light)])),
    }),
  },
});

// The built-in type, declared again: an equal id, version and shape make it the same type.
const four = z.tuple([z.number(), z.number(), z.number(), z.number()]);
const FrameStats = defineType({
  id: "bipack.FrameStats",
  version: 1,
  schema: z.object({
    frames: z.array(z.object({ frame: z.number(), average: four, min: four, max: four, box: four })),
  }),
});

export const statsToLevels = defineCast({
  from: FrameStats,
  to: Levels,
  convert: ({ frames }) => ({ stops: new Map(frames.map(({ frame, average }) => [frame, Math.log2(average[1])])) }),
});
