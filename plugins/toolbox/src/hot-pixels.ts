import { defineType, z } from "bipack/sdk";

export const Place = z.object({ x: z.int(), y: z.int() });
export type Place = z.infer<typeof Place>;

export const HotPixels = defineType({
  id: "toolbox.HotPixels",
  version: 1,
  doc: "The places of a sensor's stuck pixels.",
  timeless: true,
  schema: z.object({ pixels: z.array(Place) }),
});

/** The eight values around one in a plane. */
export function neighbours(plane: Float32Array, width: number, index: number): number[] {
  const steps = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1];
  return steps.map((step) => plane[index + step]!);
}
