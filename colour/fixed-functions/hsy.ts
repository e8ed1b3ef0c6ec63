// Hue, saturation and luma, as OpenColorIO's hue curves see them. The hue is in turns from magenta.

import { type Lifted, Value } from "bipack/sdk";
import { type Triple, triple } from "../gamut.ts";
import { weigh } from "../map-colours.ts";
import { defineOperation, type Operation, type Rgb } from "../operations/operation.ts";
import { pureColour, sextantOf } from "./hue.ts";

interface Hsy {
  /** The saturation for each unit of distance from grey. */
  readonly gain: number;
  /** Linear light has the same saturation at any exposure, so the distance is taken against its brightness. */
  readonly isLinear: boolean;
}

const LUMA: Triple = [0.2126, 0.7152, 0.0722];
/** This is added to the sum of the channels, so that noise does not count as saturated. */
const FLARE = 0.15;
const SHADOW_GAIN = 5;
const LARGEST_STRETCH = 50;

const sumOf = ([r, g, b]: Rgb): Value => r.add(g).add(b);
const distanceOf = (rgb: Rgb, luma: Value): Value => sumOf(triple((index) => rgb[index].sub(luma).abs()));

/** 0 in deep shadow, where linear light's saturation is its plain distance, and 1 from a luma of 0.01. */
const litShare = (luma: Value): Value => luma.sub(0.001).div(0.009).clamp();

function linearSaturation(rgb: Rgb, luma: Value, distance: Value): Value {
  const lit = distance.div(sumOf(rgb).add(FLARE).max(distance.mul(0.07).add(1e-6)));
  return distance.mul(SHADOW_GAIN).lerp(lit, litShare(luma));
}

/** How far `pure` must be stretched from its grey to have the saturation. Between shadow and light it is a quadratic. */
function linearStretch(pure: Rgb, luma: Value, distance: Value, saturation: Value): Value {
  const share = litShare(luma);
  const [grey, excess] = [luma.mul(3).add(FLARE), sumOf(pure).sub(luma.mul(3))];
  const inShadow = saturation.div(distance.mul(SHADOW_GAIN).max(1e-10));
  const wanted = saturation.mul(grey);
  const lit = wanted.div(distance.sub(saturation.mul(excess)).max(1e-6)).min(LARGEST_STRETCH);
  const shadowPart = Value.of(1).sub(share).mul(distance).mul(SHADOW_GAIN);
  const slope = shadowPart.mul(grey).add(share.mul(distance)).sub(saturation.mul(excess));
  const root = slope.mul(slope).add(shadowPart.mul(excess).mul(wanted).mul(4)).max(0).sqrt();
  const nearer = wanted.mul(2).div(slope.add(root));
  const between = nearer.ge(0).select(nearer, wanted.mul(2).div(slope.sub(root)));
  return share.eq(1).select(lit, share.eq(0).select(inShadow, between));
}

function toHsy(rgb: Rgb, { gain, isLinear }: Lifted<Hsy>): Rgb {
  const luma = weigh(rgb, LUMA);
  const distance = distanceOf(rgb, luma);
  const saturation = isLinear ? linearSaturation(rgb, luma, distance) : distance;
  return [sextantOf(rgb, -1).add(1).div(6), saturation.mul(gain), luma];
}

function fromHsy([hue, given, luma]: Rgb, { gain, isLinear }: Lifted<Hsy>): Rgb {
  // A luma below 0 turns the colour to its opposite, so the opposite is what it starts from.
  const unit = pureColour(hue.sub(1 / 6).add(luma.lt(0).select(0.5, 0)));
  const scale = luma.div(weigh(unit, LUMA));
  const pure = triple((index) => unit[index].mul(scale));
  const [distance, saturation] = [distanceOf(pure, luma), given.div(gain)];
  const stretch = isLinear ? linearStretch(pure, luma, distance, saturation) : saturation.div(distance.max(1e-10));
  return triple((index) => pure[index].sub(luma).mul(stretch).add(luma));
}

const hsy = defineOperation<Hsy>("HSY", { forward: toHsy, inverse: fromHsy });

export const RGB_TO_HSY: Readonly<Record<"linear" | "log" | "video", Operation>> = {
  linear: hsy({ gain: 1.4, isLinear: true }),
  log: hsy({ gain: 4, isLinear: false }),
  video: hsy({ gain: 1.25, isLinear: false }),
};
