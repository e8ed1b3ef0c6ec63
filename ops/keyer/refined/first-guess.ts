// What each pixel's own colour says of its alpha, before the subject's colour is known.
import { type Lifted, type Pixel, type PixelFunction, Value } from "bipack/sdk";
import { toUnit } from "../../color/measures.ts";
import { complement, leastOf, ramp } from "../estimate/maths.ts";
import type { Screen } from "../screen-pixels.ts";
import { eachOfRgb, excessOf, type Rgb, strongestOf } from "../spill.ts";
import { grainAt } from "./grain.ts";

/** A pixel whose guess lies between these may be solid, with spill on it. Below them it is not. */
const MAYBE_SOLID = [0.6, 0.85] as const;

/** The difference matte, not clamped above 1 or below 0. */
function difference(colour: Rgb, back: Rgb, shareOfRed: Value, balance: Value): Value {
  const channel = strongestOf(back, shareOfRed);
  const full = excessOf(back, channel, balance);
  return full.gt(1e-6).select(complement(excessOf(colour, channel, balance).div(full)), 1);
}

export const differences: PixelFunction<Screen, "plate" | "soft" | "back"> = ({ plate, soft, back }, screen) => ({
  sharp: difference(plate, back, screen.shareOfRed, screen.balance),
  smooth: difference(soft, back, screen.shareOfRed, screen.balance),
});

/** The matte by the stronger of the other two channels, by which yellow is solid before green. */
function byStrongerRival(colour: Rgb, back: Rgb, { shareOfRed, balance }: Lifted<Screen>): Value {
  const channel = strongestOf(back, shareOfRed);
  const lead = (of: Rgb): Value => excessOf(of, channel, Value.of(0)).min(excessOf(of, channel, Value.of(1)));
  // A yellow or cyan screen has too little lead over its rival to measure by.
  const isClearLead = lead(back).gt(excessOf(back, channel, balance).mul(0.5));
  return isClearLead.select(complement(lead(colour).div(lead(back))), 0);
}

/** No subject has negative light, so a pixel holds no more screen than its darkest channel allows. */
function leastAlpha(colour: Rgb, back: Rgb, slack: Value): Value {
  return complement(leastOf(eachOfRgb((part) => colour[part].max(0).add(slack).div(back[part].max(0).add(slack)))));
}

export interface Guess {
  /** The most solid that the pixel's blurred colour could well be. */
  readonly most: Value;
  /** From 0 to 1: whether it may be solid. */
  readonly maybeSolid: Value;
  /** Its alpha, where the subject's colour nearby does not explain it. */
  readonly alone: Value;
  /** A bound below which its alpha cannot lie. */
  readonly least: Value;
  /** The variance of the grain in each of R, G and B. */
  readonly noise: Value;
}

export const firstGuess: PixelFunction<Screen, "mattes" | "soft" | "back" | "grain"> = (
  { mattes, soft, back, grain },
  screen,
) => {
  const smooth = mattes.channel("smooth");
  const excess = excessOf(back, strongestOf(back, screen.shareOfRed), screen.balance);
  const deviation = grainAt(grain).fine.mul(excess);
  const least = toUnit(leastAlpha(soft, back, deviation.mul(0.5)));
  const most = toUnit(smooth)
    .max(least)
    .max(toUnit(byStrongerRival(soft, back, screen)));
  const maybeSolid = ramp(most, ...MAYBE_SOLID);
  const alone = mattes.channel("sharp").add(maybeSolid.mul(most.sub(smooth).max(0)));
  // The excess is one channel less the mean of two, so it has 1.5 times the variance of each.
  const noise = deviation.mul(deviation).div(1.5);
  return { most, maybeSolid, alone, least: least.mul(maybeSolid), noise } satisfies Guess;
};

export const guessAt = (pixel: Pixel): Guess => ({
  most: pixel.channel("most"),
  maybeSolid: pixel.channel("maybeSolid"),
  alone: pixel.channel("alone"),
  least: pixel.channel("least"),
  noise: pixel.channel("noise"),
});
