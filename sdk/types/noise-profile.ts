import { z } from "zod";
import { builtInType } from "./built-in.ts";

function makeSchema() {
  const within = (least: number, most: number): z.ZodNumber => z.number().min(least).max(most);
  const three = (each: z.ZodNumber) => z.tuple([each, each, each]).readonly();

  const point = z.object({ level: within(-1e30, 1e30), deviation: within(1e-30, 1e30) });
  const curve = z
    .array(point)
    .max(1000)
    .refine((points) => points.every(({ level }, at) => at === 0 || level > points[at - 1]!.level), "levels must rise");
  const scale = z.object({
    size: z.tuple([within(0, 100), within(0, 100)]).readonly(),
    share: three(within(0, 1)),
    correlation: three(within(-1, 1)),
  });
  return z.object({ red: curve, green: curve, blue: curve, scales: z.array(scale).min(1).max(16) });
}

export type NoiseProfile = z.infer<ReturnType<typeof makeSchema>>;

/** What Denoise measures, and Grain matches. */
export const NoiseProfile = builtInType<NoiseProfile>(makeSchema, {
  id: "bipack.NoiseProfile",
  version: 1,
  doc:
    "A plate's noise. For red, green and blue, its standard deviation at rising levels of that channel. It is the " +
    "sum of its scales: white noise blurred by a size across and up, in pixels as Blur measures it, with a share of " +
    "each channel's variance, and a correlation of R with G, R with B, and G with B.",
  timeless: true,
});
