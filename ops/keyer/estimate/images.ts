// The images from which a key's estimates are made. Each holds only its own channels, and keeps its source's box.

import type { Image, PixelFunction } from "bipack/sdk";
import { spreadKnown } from "../../repair/fill-holes.ts";
import { coarser, enlarge, halve } from "../../repair/pyramid.ts";
import { eachChannel, imageOf } from "../../shared/images.ts";

const weigh: PixelFunction<readonly string[], "image" | "weights"> = ({ image, weights: { a } }, names) => ({
  ...eachChannel(names, (name) => image.channel(name).mul(a)),
  a,
});

const unweigh: PixelFunction<readonly string[], "sums"> = ({ sums }, names) => ({
  ...eachChannel(names, (name) => sums.a.gt(0).select(sums.channel(name).div(sums.a), 0)),
  a: sums.a,
});

/** The mean of an image that has no alpha, weighted by the alpha of `weights`. The mean weight becomes its alpha. */
export function weightedMean(image: Image, weights: Image, average: (sums: Image) => Image): Image {
  const sums = average(imageOf({ image, weights }, weigh, image.channels));
  return imageOf({ sums }, unweigh, image.channels);
}

export const halved = (image: Image, times: number): Image => (times > 0 ? halved(halve(image), times - 1) : image);

/** Undoes `halved`, for an image that had this box. */
export function enlarged(image: Image, times: number, box: Image["box"]): Image {
  return times > 0 ? enlarge(enlarged(image, times - 1, coarser(box)), box) : image;
}

/** As `spreadKnown`, at a size that is halved `times` times. It is smoother, and far quicker. */
export function spreadHalved(image: Image, weights: Image, times: number, falloff: number): Image {
  const means = weightedMean(image, weights, (sums) => halved(sums, times));
  return spreadKnown(means, means, { channels: image.channels, falloff });
}
