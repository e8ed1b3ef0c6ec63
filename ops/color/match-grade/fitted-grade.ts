import { defineType, z } from "bipack/sdk";

export const ChannelGrade = z.object({ multiply: z.number(), add: z.number(), gamma: z.number().positive() });

export const FittedGrade = defineType({
  id: "core.FittedGrade",
  version: 1,
  doc: "The knobs of a Grade, for each of R, G and B.",
  schema: z.object({ R: ChannelGrade, G: ChannelGrade, B: ChannelGrade, black_clamp: z.boolean() }),
  timeless: true,
});
