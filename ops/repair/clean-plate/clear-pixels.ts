// What of a frame counts as background.
import { type Condition, channels, type Image, type Pixel, type PixelFunction, type Value } from "bipack/sdk";
import { eachChannel, isNumber, only } from "../../shared/images.ts";
import type { Exposure } from "./plan.ts";
import { areaOf } from "./views.ts";

/** A channel that is 1 where the picture is background, and 0 elsewhere. The other channels are multiplied by it. */
export const CLEAR_SHARE = "clear";

/** Less than this is the far tail of a blur, or a key's noise. */
const LEAST_MATTE = 1 / 256;

export const isCovered = (matte: Pixel): Condition => matte.a.gt(LEAST_MATTE);

export const plateChannels = (image: Image): string[] => channels.RGBA.filter((name) => image.channels.includes(name));

/** Values above 1 are resampled as logarithms, or the sharp filter would ring darkly around highlights. */
const squeeze = (value: Value): Value => value.gt(1).select(value.log().add(1), value);
export const unsqueeze = (value: Value): Value => value.gt(1).select(value.sub(1).exp(), value);

export const withGain = (value: Value, name: string, gains: readonly Value[]): Value =>
  name === "A" ? value : value.mul(gains[channels.RGBA.indexOf(name)]!);

interface Params {
  readonly names: readonly string[];
  /** With these, the values are also squeezed. */
  readonly gains?: Exposure;
}

const keepClear: PixelFunction<Params, "in" | "matte"> = ({ in: pixel, matte }, { names, gains }) => {
  const isClear = names.reduce((sofar, name) => sofar.and(isNumber(pixel.channel(name))), isCovered(matte).not());
  const levelled = (name: string): Value =>
    gains ? squeeze(withGain(pixel.channel(name), name, gains)) : pixel.channel(name);
  return { ...eachChannel(names, (name) => isClear.select(levelled(name), 0)), [CLEAR_SHARE]: isClear.select(1, 0) };
};

/** The picture without what the matte covers, and without NaN and infinity, so that no filter can spread those. */
export function clearPixels(image: Image, matte: Image, params: Params): Image {
  return only(image, params.names).map(keepClear, params, { inputs: { matte }, box: areaOf(image) });
}
