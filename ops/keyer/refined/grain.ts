// Measures the screen's grain as noise in alpha. No subject takes the difference matte below 0, so the values that lie
// there are grain alone, and no clear area has to be found first.
import { type Image, type Pixel, type PixelFunction, Value } from "bipack/sdk";
import { imageOf, smoothed } from "../../shared/images.ts";
import { squared } from "../estimate/maths.ts";

/** Lower values are highlights or ringing, and count as this. */
const LOWEST = -0.3;
/** Even a screen with no grain is known only this well. */
const LEAST = 0.002;
/** More than this is uneven light, and clearing it would take the soft edges too. */
const MOST = { sharp: 0.1, smooth: 0.04 };
/** A window with fewer of its pixels below 0 than this says little. */
const FEW = 0.01;

/** Standard deviations of alpha. */
export interface Grain {
  /** Of single pixels. */
  readonly sharp: Value;
  /** Of pixels that are blurred by a σ of 1. */
  readonly smooth: Value;
  /** Of what changes from pixel to pixel, without any error in the screen's colour. */
  readonly fine: Value;
}

const tails: PixelFunction<undefined, "mattes"> = ({ mattes }) =>
  Object.fromEntries(
    ["sharp", "smooth"].flatMap((name) => [
      [name, squared(mattes.channel(name).clamp(LOWEST, 0))],
      [`${name}Count`, mattes.channel(name).lt(0).select(1, 0)],
    ]),
  );

const deviations: PixelFunction<undefined, "means"> = ({ means }) => {
  const variance = (name: string): Value => means.channel(name).div(means.channel(`${name}Count`).add(FEW));
  const deviation = (of: Value, most: number): Value => Value.of(0).max(of).sqrt().min(most).add(LEAST);
  const [sharp, smooth] = [variance("sharp"), variance("smooth")];
  return {
    sharp: deviation(sharp, MOST.sharp),
    smooth: deviation(smooth, MOST.smooth),
    fine: deviation(sharp.sub(smooth), MOST.sharp),
  };
};

/** `mattes` has the difference matte, not clamped, as `sharp` and `smooth`. */
export const measureGrain = (mattes: Image, sigma: number): Image =>
  imageOf({ means: smoothed(imageOf({ mattes }, tails), sigma) }, deviations);

export const grainAt = (pixel: Pixel): Grain => ({
  sharp: pixel.channel("sharp"),
  smooth: pixel.channel("smooth"),
  fine: pixel.channel("fine"),
});
