import { boxes, type Format, type Image, type PixelFunction, type ScanPlan } from "bipack/sdk";

export const BRIGHTNESS = "Y";
/** A matte's soft edge hides the plane from here on. */
const LEAST_MATTE = 0.05;
const BRIGHTEST = 1e6;

/** It stays linear, so that blur spreads an edge evenly to both sides. Blue counts for more than in luma, for blue screens. */
const brightness: PixelFunction<undefined, "in" | "matte"> = ({ in: { r, g, b }, matte }) => {
  const value = r.mul(0.3).add(g.mul(0.5)).add(b.mul(0.2));
  const finite = value.abs().lt(BRIGHTEST).select(value, 0);
  return { [BRIGHTNESS]: matte.a.gt(LEAST_MATTE).select(Number.NaN, finite) };
};

/** What is tracked: one channel, with NaN under the matte. */
export function planBrightness(image: Image, matte: Image): ScanPlan<Format> {
  const box = boxes.ofFormat(image.format);
  return {
    image: image.map(brightness, undefined, { inputs: { matte }, box }),
    box,
    channels: [BRIGHTNESS],
    job: image.format,
  };
}
