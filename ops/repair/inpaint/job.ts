import { type Box, blur, boxes, channels, type Image, type PixelFunction, Value } from "bipack/sdk";
import { toUnit } from "../../color/measures.ts";
import { eachChannel, isNumber, only } from "../../shared/images.ts";
import { findHoles, type Holes, pasteInto } from "./holes.ts";

/** A picture and what to fill in it, as both of Inpaint's modes take them. */
export interface Job {
  readonly image: Image;
  /** Has only alpha, within 0 and 1. Its box is all that may be filled. */
  readonly matte: Image;
  readonly holes: Holes;
  /** The part of the image that counts as picture. */
  readonly extent: Box;
}

/** A Crop or a Transform may leave this much black around the frame, which is no part of the picture. */
const BLACK_BORDER = 2;
const RIM_SIZE = 4;
/** No pixel further than this from a hole is in its rim. */
export const RIM_REACH = 8;

export const KNOWN = "inpaint known";

const unitAlpha: PixelFunction = ({ in: { a } }) => ({ a: toUnit(a) });
const isHole: PixelFunction = ({ in: { a } }) => ({ a: a.gt(0).select(1, 0) });
const outsideNear: PixelFunction<undefined, "in" | "near"> = ({ in: { a }, near }) => ({
  a: a.gt(0).select(0, near.a.mul(4).min(1)),
});

const weighKnown: PixelFunction<readonly string[], "in" | "matte"> = ({ in: pixel, matte }, names) => {
  const isKnown = names.reduce((sofar, name) => sofar.and(isNumber(pixel.channel(name))), matte.a.eq(0));
  return { ...eachChannel(names, (name) => isKnown.select(pixel.channel(name), 0)), [KNOWN]: isKnown.select(1, 0) };
};

const blendIn: PixelFunction<readonly string[], "in" | "fill" | "matte"> = ({ in: pixel, fill, matte }, names) =>
  eachChannel(names, (name) => {
    const before = pixel.channel(name);
    // No share of NaN or infinity is a number, so even the softest matte replaces them.
    const share = isNumber(before).or(matte.a.eq(0)).select(matte.a, Value.of(1));
    return before.lerp(fill.channel(name), share);
  });

export function jobOf(image: Image, given: Image): Job {
  const extent = boxes.union(boxes.ofFormat(image.format), boxes.grow(image.box, -BLACK_BORDER));
  const matte = only(given, ["A"]).map(unitAlpha, undefined, { box: boxes.intersect(given.box, extent) });
  return { image, matte, holes: findHoles(matte), extent };
}

/** The part of the picture within `margin` of where a hole may be. */
export const around = ({ matte, extent }: Job, margin: number): Box =>
  boxes.intersect(boxes.grow(matte.box, margin), extent);

/** The layer with 0 in the holes and where it is no number, and with a channel `KNOWN` that is 1 everywhere else. */
export const knownOf = (layer: Image, { matte }: Job, box: Box): Image =>
  layer.map(weighKnown, layer.channels, { inputs: { matte }, box });

/** Weights for the few pixels just outside the holes. A rim of one pixel would draw its grain into the fill as rays. */
export function rimOf(job: Job): Image {
  const near = blur(job.matte.map(isHole, undefined), RIM_SIZE, "black");
  return job.matte.map(outsideNear, undefined, { inputs: { near }, box: around(job, RIM_REACH) });
}

/** Sets of channels that are filled together: a layer, or a lone channel such as Z. */
function groupsOf(names: readonly string[]): string[][] {
  const keyOf = (name: string): string => channels.layerOf(name) || (channels.RGBA.includes(name) ? "" : `.${name}`);
  return [...new Set(names.map(keyOf))].map((key) => names.filter((name) => keyOf(name) === key));
}

/** The image with its holes filled in these channels. `fillOf` gives the fill for an image of one set of them. */
export function filled(job: Job, names: readonly string[], fillOf: (layer: Image) => Image): Image {
  const { image, matte, holes } = job;
  const patches = groupsOf(names).flatMap((group) => {
    const layer = only(image, group);
    const patch = layer.map(blendIn, group, { inputs: { fill: fillOf(layer), matte }, box: matte.box });
    return group.map((name) => [name, [patch, name] as const] as const);
  });
  const patch = only(matte, []).shuffle(Object.fromEntries(patches));
  return pasteInto(image, patch, holes);
}
