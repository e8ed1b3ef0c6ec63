import { gammaCurve } from "../colour/curve.ts";
import { type Gamut, gamutOf, isSameGamut } from "../colour/gamut.ts";
import { D65_XY, PRIMARIES } from "../colour/primaries.ts";
import { COLOUR_SPACES, type NamedSpace, type SpaceName } from "../colour/spaces.ts";
import type { ColourTag } from "./codec.ts";

/** A colour space as movies and AVIF name it, by the numbers of ITU-T H.273. */
export interface CodePoints {
  readonly primaries: number;
  readonly transfer: number;
}

export const UNSPECIFIED = 2;

const SMPTE_C = gamutOf({ red: [0.63, 0.34], green: [0.31, 0.595], blue: [0.155, 0.07], white: D65_XY });

export const GAMUTS: ReadonlyMap<number, Gamut> = new Map([
  [1, gamutOf(PRIMARIES.rec709)],
  [5, gamutOf({ ...PRIMARIES.rec709, green: [0.29, 0.6] })],
  [6, SMPTE_C],
  [7, SMPTE_C],
  [9, gamutOf(PRIMARIES.rec2020)],
  [11, gamutOf({ ...PRIMARIES.p3, white: [0.314, 0.351] })],
  [12, gamutOf(PRIMARIES.p3)],
]);

const VIDEO = COLOUR_SPACES["Rec.1886"].curve;

/** The cameras' curves all stand for a picture that is judged on a BT.1886 display. */
const CURVES: ReadonlyMap<number, NamedSpace["curve"]> = new Map<number, NamedSpace["curve"]>([
  ...[1, 6, 7, 11, 12, 14, 15].map((transfer) => [transfer, VIDEO] as const),
  [4, COLOUR_SPACES["Gamma2.2"].curve],
  [5, gammaCurve(2.8)],
  [8, COLOUR_SPACES.linear.curve],
  [13, COLOUR_SPACES.sRGB.curve],
  [16, COLOUR_SPACES["Rec.2100 PQ"].curve],
  [18, COLOUR_SPACES["Rec.2100 HLG"].curve],
]);

/** `assumed` gives whatever is unspecified. */
export function tagOfCodePoints(
  { primaries, transfer }: CodePoints,
  assumed: Extract<SpaceName, "sRGB" | "Rec.1886">,
): ColourTag<never> {
  const curve = transfer === UNSPECIFIED ? COLOUR_SPACES[assumed].curve : CURVES.get(transfer);
  const gamut = primaries === UNSPECIFIED ? COLOUR_SPACES[assumed].gamut : GAMUTS.get(primaries);
  if (curve && gamut)
    return { space: { curve, gamut }, isAssumed: transfer === UNSPECIFIED && primaries === UNSPECIFIED };
  return { fault: `its tags name ${curve ? "primaries that are" : "a curve that is"} not supported` };
}

/** PQ and HLG. A profile beside them is only a stand-in, for programs that know neither. */
export const isHdr = ({ transfer }: CodePoints): boolean => transfer === 16 || transfer === 18;

/** Whether both the primaries and the curve have a number. */
export const codePointsCanState = (space: NamedSpace | undefined): boolean =>
  !Object.values(codePointsOf(space)).includes(UNSPECIFIED);

/** Whatever has no number is unspecified. */
export function codePointsOf(space: NamedSpace | undefined): CodePoints {
  if (!space) return { primaries: UNSPECIFIED, transfer: UNSPECIFIED };
  const spelling = JSON.stringify(["rec709", "Gamma2.4"].includes(space.name) ? VIDEO : space.curve);
  return {
    primaries: [...GAMUTS].find(([, gamut]) => isSameGamut(gamut, space.gamut))?.[0] ?? UNSPECIFIED,
    transfer: [...CURVES].find(([, curve]) => JSON.stringify(curve) === spelling)?.[0] ?? UNSPECIFIED,
  };
}
