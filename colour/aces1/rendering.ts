// ACES 1's reference rendering, from a scene's light in ACES2065-1 to a screen's in ACEScg.

import { betweenGamuts } from "../convert.ts";
import { ACES_AP0, ACES_AP1, triple } from "../gamut.ts";
import { clampOperation } from "../operations/clamp.ts";
import { defineOperation, type Operations, type Rgb } from "../operations/operation.ts";
import { DARK_TO_DIM } from "./dim-surround.ts";
import { GLOW_10 } from "./glow.ts";
import { RED_MODIFIER_10 } from "./red-modifier.ts";
import { saturationOperation } from "./saturation.ts";
import { cinemaToneScale } from "./tone-scale.ts";

/** Far into the flat top of every tone scale. */
const BRIGHTEST = 1e9;

const heldFinite = (rgb: Rgb): Rgb => triple((index) => rgb[index].clamp(-BRIGHTEST, BRIGHTEST));

/** Infinity is held, so that it shows as white. Unlike a clamp, this keeps NaN, which turns its whole pixel black. */
const FINITE = defineOperation<object>("finite", { forward: heldFinite, inverse: heldFinite })({});
const POSITIVE = clampOperation({ low: 0, high: null });

export const renderingWith = (toneScale: Operations): Operations => [
  ...[FINITE, GLOW_10, RED_MODIFIER_10, POSITIVE],
  ...betweenGamuts(ACES_AP0, ACES_AP1),
  ...[POSITIVE, saturationOperation(0.96)],
  ...toneScale,
];

const cinemaRenderings = new Map<boolean, Operations>();

/** For 48 nits in the dark. A config's styles have OpenColorIO's fit of the curve, and the built-in view the Academy's. */
export function cinemaRendering({ isRefitted = true } = {}): Operations {
  if (!cinemaRenderings.has(isRefitted)) cinemaRenderings.set(isRefitted, renderingWith(cinemaToneScale(isRefitted)));
  return cinemaRenderings.get(isRefitted)!;
}

/** From the dark to 100 nits in a dim room. */
export const CINEMA_TO_VIDEO: Operations = [DARK_TO_DIM, saturationOperation(0.93)];
