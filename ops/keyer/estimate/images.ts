// The images from which a key's estimates are made. Each holds only its own channels, and keeps its source's box.

import { blur, boxes, type Image, type PixelFunction, type XY } from "bipack/sdk";
import { SIZE_PER_SIGMA } from "../../filter/sigma.ts";
import { eachChannel, only, spreadKnown } from "../../repair/fill-holes.ts";
import { coarser, enlarge, halve } from "../../repair/pyramid.ts";

/** The channels that a pixel function makes from some images, over the box of the first. */
export function imageOf<Name extends string, Params = undefined>(
  inputs: Readonly<Record<Name, Image>>,
  pixel: PixelFunction<Params, NoInfer<Name>>,
  params?: NoInfer<Params>,
): Image {
  const [first] = Object.values<Image>(inputs) as [Image];
  return only(first, []).map<Params, Name>(pixel, params as Params, { inputs, box: first.box });
}

/** A Gaussian of this σ, in pixels. */
export function smoothed(image: Image, sigma: number | XY): Image {
  const [x, y] = typeof sigma === "number" ? [sigma, sigma] : sigma;
  return blur(image, [x * SIZE_PER_SIGMA, y * SIZE_PER_SIGMA], "repeat");
}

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

/** The part of a plate that is looked at. A box may be far larger than anything that will be seen of it. */
export function studiedBox({ box, format }: Image): Image["box"] {
  const frame = boxes.ofFormat(format);
  return boxes.intersect(boxes.union(box, frame), boxes.grow(frame, format.width, format.height));
}
