import type { Settings } from "bipack/sdk";
import { betweenGamuts, conversionBetween } from "../convert.ts";
import { LINEAR_CURVE } from "../curve.ts";
import { ACES_AP0, ACES_AP1, unadaptedGamut, XYZ_GAMUT } from "../gamut.ts";
import { clampOperation } from "../operations/clamp.ts";
import { matrixOperation } from "../operations/matrix.ts";
import type { Operations } from "../operations/operation.ts";
import { COLOUR_SPACES, type ColourSpace } from "../spaces.ts";
import { type Limits, outputTransform } from "./operations.ts";
import { sceneAtPeak } from "./tone-scale.ts";

/**
 * From a scene's light in ACES2065-1 to a display's in CIE XYZ, with no change of white. The scene is first held within
 * AP1, and within three stops of what reaches the peak. The result is held within the limits.
 */
export const aces2Rendering = (limits: Limits): Operations => [
  ...betweenGamuts(ACES_AP0, ACES_AP1),
  clampOperation({ low: 0, high: 8 * sceneAtPeak(limits.nits) }),
  ...betweenGamuts(ACES_AP1, ACES_AP0),
  outputTransform(limits),
  clampOperation({ low: 0, high: limits.nits / 100 }),
  matrixOperation(unadaptedGamut(limits.primaries)),
];

/** The same rendering as a built-in view, from the working space to a display's code values. */
export const aces2View =
  (limits: Limits) =>
  (display: ColourSpace, settings: Settings): Operations => [
    ...conversionBetween(COLOUR_SPACES.linear, COLOUR_SPACES["ACES2065-1"], settings),
    ...aces2Rendering(limits),
    ...conversionBetween({ curve: LINEAR_CURVE, gamut: XYZ_GAMUT }, display, settings),
  ];
