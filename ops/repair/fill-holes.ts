// Fills an image smoothly from the pixels that are known, by Shepard's interpolation: each pixel becomes the mean of all
// known pixels, weighted by a power of their distance. A pyramid sums those weights in a time that is linear in the
// area: the weighted pixels are halved again and again, and the levels are added up on the way back down.

import { type Box, boxes, type Image, type PixelFunction } from "bipack/sdk";
import { toUnit } from "../color/measures.ts";
import { eachChannel, isNumber, only } from "../shared/images.ts";
import { enlarge, halve, pyramidStages, type Support, sumLevels } from "./pyramid.ts";

export interface FillOptions {
  /** The channels to fill; all of the image's by default. A pixel is unknown if any of them is NaN or infinite there. */
  readonly channels?: readonly string[];
  /** The box that is read and filled; the image's by default. */
  readonly box?: Box;
  /** Influence falls as this power of distance. At 5, the default, the nearest colour leads. At 3 the fill is softer. */
  readonly falloff?: number;
  /** Where the known pixels that matter lie, if that is a small part of the box. */
  readonly support?: Support;
}

/** An op that fills holes must list these under `stages`. */
export const fillStages = pyramidStages;

const WEIGHT = "fill weight";

const weigh: PixelFunction<readonly string[], "in" | "weights"> = ({ in: pixel, weights }, names) => {
  const weight = names.reduce((sofar, name) => isNumber(pixel.channel(name)).select(sofar, 0), toUnit(weights.a));
  return { ...eachChannel(names, (name) => weight.gt(0).select(pixel.channel(name).mul(weight), 0)), [WEIGHT]: weight };
};

const normalise: PixelFunction<readonly string[]> = ({ in: sums }, names) => {
  const weight = sums.channel(WEIGHT);
  return eachChannel(names, (name) => weight.gt(0).select(sums.channel(name).div(weight), 0));
};

const keepKnown: PixelFunction<readonly string[], "in" | "mean" | "weighed"> = ({ in: pixel, mean, weighed }, names) =>
  eachChannel(names, (name) => mean.channel(name).lerp(pixel.channel(name), weighed.channel(WEIGHT)));

function weighedBy(weights: Image, image: Image, { channels = image.channels, box = image.box }: FillOptions): Image {
  return only(image, channels).map(weigh, channels, { inputs: { weights }, box });
}

function meanOf(weighed: Image, { falloff = 5, support }: FillOptions): Image {
  const { box } = weighed;
  // A level spreads its weight over four times the area of the one below, which accounts for two powers.
  const gain = 2 ** (2 - falloff);
  const count = Math.ceil(Math.log2(Math.max(boxes.width(box), boxes.height(box), 1))) - 1;
  const sums = enlarge(sumLevels(halve(weighed, support), gain, count), box);
  const names = weighed.channels.filter((name) => name !== WEIGHT);
  return only(sums.map(normalise, names), names);
}

/**
 * The weighted mean of the known pixels around each pixel, in the chosen channels alone. It is the fill of `fillHoles`
 * without the known pixels put back, so those are blurred by a pixel or two.
 */
export function spreadKnown(image: Image, weights: Image, options: FillOptions = {}): Image {
  return meanOf(weighedBy(weights, image, options), options);
}

/**
 * Fills `image` where the alpha of `weights` is under 1. A pixel of weight 1 keeps its bits, and one of weight 0 is
 * replaced and affects nothing, even if it is NaN. A weight between them counts for that much, and mixes pixel and fill.
 * The fill never leaves the range of the known values, so it levels a gradient off. With nothing known, it is 0.
 */
export function fillHoles(image: Image, weights: Image, options: FillOptions = {}): Image {
  const { channels = image.channels } = options;
  const weighed = weighedBy(weights, image, options);
  const inputs = { mean: meanOf(weighed, options), weighed };
  return image.map(keepKnown, channels, { inputs, box: boxes.union(image.box, weighed.box) });
}
