import { defineType, z } from "bipack/sdk";

const frame = z.number();
const edge = z.number().int();
const gain = z.number().positive().max(Number.MAX_VALUE);

const plate = z.object({
  /** The frames at which it is shown. Where two plates overlap in time, one dissolves into the other. */
  first: frame,
  last: frame,
  /** It is built as the camera sees the background at this frame. */
  view: frame,
  box: z.tuple([edge, edge, edge, edge]).readonly(),
  /** The frames that it is built from. */
  sources: z.array(frame).max(1000),
});

const schema = z.object({
  plates: z.array(plate),
  /** For each frame in rising order, the brightness of its R, G and B. Only their ratios matter. */
  exposures: z.array(z.object({ frame, gain: z.tuple([gain, gain, gain]).readonly() })),
});

export type PlatePlan = z.infer<typeof schema>;
export type Plate = z.infer<typeof plate>;
export type Exposure = readonly [r: number, g: number, b: number];

export const PlatePlan = defineType<PlatePlan>({
  id: "bipack.PlatePlan",
  version: 1,
  doc: "Which frames a CleanPlate builds its background from, and each frame's exposure. It holds no pixels.",
  schema,
});

/** The plates that make a frame, each with its share. A frame that has none takes the nearest. */
export function platesAt({ plates }: PlatePlan, frame: number): { plate: Plate; share: number }[] {
  const depthIn = ({ first, last }: Plate): number => Math.min(frame - first, last - frame) + 1;
  const shown = plates.filter((plate) => depthIn(plate) > 0);
  if (shown.length === 0 && plates.length > 0)
    return [{ plate: plates.reduce((a, b) => (depthIn(b) > depthIn(a) ? b : a)), share: 1 }];
  const total = shown.reduce((sum, plate) => sum + depthIn(plate), 0);
  return shown.map((plate) => ({ plate, share: depthIn(plate) / total }));
}

/** Of the nearest frame that was measured. */
export function exposureAt({ exposures }: PlatePlan, frame: number): Exposure {
  let [low, high] = [0, exposures.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (frame > (exposures[middle]!.frame + exposures[middle + 1]!.frame) / 2) low = middle + 1;
    else high = middle;
  }
  return exposures[low]?.gain ?? [1, 1, 1];
}
