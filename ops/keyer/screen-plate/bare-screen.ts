// Finds the pixels that show nothing but screen.
import { boxes, type Image, type Lifted, type PixelFunction, type Value } from "bipack/sdk";
import { imageOf, smoothed } from "../../shared/images.ts";
import { weightedMean } from "../estimate/images.ts";
import { complement, dot, minus, ramp, scaled, squared, sumOf } from "../estimate/maths.ts";
import { eachOfRgb, type Rgb } from "../spill.ts";

export interface Search {
  readonly colour: { readonly r: number; readonly g: number; readonly b: number };
  readonly tolerance: number;
}

/** A screen with no grain still counts as having this variance, relative to its brightness. */
const LEAST_VARIANCE = 0.006 ** 2;
/** The screen nearby is known better than the picked one, so a pixel must be this much nearer to it. */
const NEARBY_TOLERANCE = 0.45;

/** What is left of a colour without its brightness and its grey. */
function tintOf(colour: Rgb): Rgb {
  const shares = scaled(colour, sumOf(colour).max(1e-6).pow(-1));
  return eachOfRgb((part) => shares[part].sub(1 / 3));
}

/** Whether a colour has the screen's tint, and about `darkest` of its brightness or more. Grey is a tolerance of 1 away. */
function likeness(colour: Rgb, screen: Rgb, tolerance: Value, darkest: number): Value {
  const tint = tintOf(screen);
  const miss = minus(tintOf(colour), tint);
  const distance = dot(miss, miss).div(dot(tint, tint)).sqrt();
  const brightness = sumOf(colour).div(sumOf(screen));
  return ramp(distance.div(tolerance), 1.2, 0.8).mul(ramp(brightness, darkest - 0.05, darkest + 0.05));
}

const strengthOf = (pixel: Rgb, { colour }: Lifted<Search>): Value => dot(pixel, tintOf(colour));

const powers: PixelFunction<Search, "plate"> = ({ plate }, search) => {
  const strength = strengthOf(plate, search);
  return { strength, square: squared(strength) };
};

const firstLook: PixelFunction<Search, "plate" | "means"> = ({ plate, means }, { colour, tolerance }) => {
  const square = squared(means.channel("strength")).max(1e-12);
  const variance = means.channel("square").sub(square).max(0).div(square).add(LEAST_VARIANCE);
  const like = likeness(plate, colour, tolerance, 0.25).mul(ramp(plate.a, 0.02, 0.1));
  // The flattest pixels count most, so that hair and edges hardly touch the means.
  return { like, variance, a: like.mul(LEAST_VARIANCE).div(variance) };
};

const measures: PixelFunction<undefined, "plate" | "first"> = ({ plate: { r, g, b }, first }) => ({
  ...{ r, g, b },
  variance: first.channel("variance"),
});

const secondLook: PixelFunction<Search, "plate" | "first" | "usual"> = ({ plate, first, usual }, { tolerance }) => {
  const like = first.channel("like").mul(likeness(plate, usual, tolerance.mul(NEARBY_TOLERANCE), 0.6));
  return { unlike: complement(like), flat: ramp(first.channel("variance").div(usual.channel("variance")), 5, 3) };
};

/** Near the subject, whatever is rougher than the grain is taken for hair or blur. Far from it, it is a fold. */
const accept: PixelFunction<undefined, "second" | "around"> = ({ second, around }) => ({
  a: complement(second.channel("unlike")).mul(second.channel("flat").max(ramp(around.channel("unlike"), 0.01, 0.002))),
});

const withMargin: PixelFunction<undefined, "bare" | "around"> = ({ bare, around }) => ({
  a: bare.a.mul(ramp(around.a, 0.8, 0.97)),
});

/** Gives an alpha that is 1 on the bare screen. The plate's own is 0 where it is to be passed over. */
export function bareScreen(plate: Image, search: Search): Image {
  const side = Math.max(boxes.width(plate.box), boxes.height(plate.box));
  const first = imageOf({ plate, means: smoothed(imageOf({ plate }, powers, search), 1.5) }, firstLook, search);
  const usual = weightedMean(imageOf({ plate, first }, measures), first, (sums) => smoothed(sums, side / 12));
  const second = imageOf({ plate, first, usual }, secondLook, search);
  const bare = imageOf({ second, around: smoothed(second, Math.max(2, side / 36)) }, accept);
  return imageOf({ bare, around: smoothed(bare, 1.2) }, withMargin);
}
