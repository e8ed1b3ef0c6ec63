import { defineCast, defineType, FrameStats, z } from "bipack/sdk";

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

export const statsToLevels = defineCast({
  from: FrameStats,
  to: Levels,
  convert: ({ frames }) => ({ stops: new Map(frames.map(({ frame, average }) => [frame, Math.log2(average[1])])) }),
});
