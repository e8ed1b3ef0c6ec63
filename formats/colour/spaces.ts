import type { Settings } from "bipack/sdk";
import { type Curve, LINEAR_CURVE, SRGB_CURVE } from "./curve.ts";
import { ACES_AP1, type Gamut, REC_709, type Triple } from "./gamut.ts";

export interface ColourSpace {
  /** One for all, or one each for R, G and B. */
  readonly curve: Curve | Triple<Curve>;
  /** Without one, the curve stands alone, on the working primaries. */
  readonly gamut?: Gamut;
}

/** A space of the table below, with its primaries settled. */
export interface NamedSpace extends ColourSpace {
  readonly name: SpaceName;
  readonly curve: Curve;
  readonly gamut: Gamut;
}

/** The spaces that a `colorspace` knob offers, in the order shown. */
export const COLOUR_SPACES = {
  linear: { curve: LINEAR_CURVE },
  sRGB: { curve: SRGB_CURVE, gamut: REC_709 },
} as const satisfies Record<string, ColourSpace & { curve: Curve }>;

export type SpaceName = keyof typeof COLOUR_SPACES;

export const SPACE_NAMES = Object.keys(COLOUR_SPACES) as readonly SpaceName[];

export const workingGamut = (settings: Settings): Gamut => (settings.workingSpace === "ACEScg" ? ACES_AP1 : REC_709);

export function namedSpace(name: SpaceName, settings: Settings): NamedSpace {
  return { name, gamut: workingGamut(settings), ...COLOUR_SPACES[name] };
}
