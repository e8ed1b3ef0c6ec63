// Hue, saturation and value, carried on below 0: a colour with channels of both signs has a saturation from 1 to 2.

import { Value } from "bipack/sdk";
import { triple } from "../gamut.ts";
import { defineOperation, type Rgb } from "../operations/operation.ts";
import { leastOf, mostOf, pureColour, sextantOf } from "./hue.ts";

/** At 2 the value is 0, whatever the size of the colour. */
const LARGEST_SATURATION = 1.999;

function toHsv(rgb: Rgb): Rgb {
  const [most, least, sextant] = [mostOf(rgb), leastOf(rgb), sextantOf(rgb, 0)];
  const size = most.max(least.neg());
  const hue = sextant.lt(0).select(sextant.add(6), sextant).div(6);
  return [hue, size.eq(0).select(0, most.sub(least).div(size)), most.add(least.min(0))];
}

function fromHsv([hue, given, value]: Rgb): Rgb {
  const saturation = Value.of(0).max(given).min(LARGEST_SATURATION);
  const [isDark, isMixed] = [value.lt(0), saturation.gt(1)];
  const plain = value.mul(Value.of(1).sub(saturation));
  const extended = isDark.select(value, plain).div(Value.of(2).sub(saturation));
  const least = isDark.or(isMixed).select(extended, plain);
  const spread = value.sub(least.min(0)).sub(least);
  const pure = pureColour(hue);
  return triple((index) => pure[index].mul(spread).add(least));
}

export const RGB_TO_HSV = defineOperation<object>("HSV", { forward: toHsv, inverse: fromHsv })({});
