import { OpError, type Settings } from "bipack/sdk";
import { type Curve, gammaCurve, LINEAR_CURVE, REC_709_CURVE, SRGB_CURVE } from "./curve.ts";
import { type Gamut, gamutOf, gamutThroughAces, type Triple } from "./gamut.ts";
import { JOINTED_CURVES } from "./jointed-curves.ts";
import { LOG_CURVES } from "./log-curves.ts";
import { type Chromaticities, PRIMARIES } from "./primaries.ts";

export interface ColourSpace {
  /** One for all, or one each for R, G and B. */
  readonly curve: Curve | Triple<Curve>;
  /** Without one, the curve stands alone, on the working primaries. */
  readonly gamut?: Gamut;
}

interface Primaries {
  readonly gamut: Gamut;
  /** As a file's tags state them. */
  readonly chromaticities: Chromaticities;
}

/** What a file can be tagged with: a space of the table below with its primaries settled, or that of an interop id. */
export interface NamedSpace extends Primaries {
  readonly name: string;
  readonly curve: Curve;
}

const on = (chromaticities: Chromaticities, toGamut = gamutOf): Primaries => ({
  gamut: toGamut(chromaticities),
  chromaticities,
});

/** The built-in spaces, in the order shown. */
export const COLOUR_SPACES = {
  linear: { curve: LINEAR_CURVE },
  "Gamma1.8": { curve: gammaCurve(1.8) },
  "Gamma2.2": { curve: gammaCurve(2.2) },
  "Gamma2.4": { curve: gammaCurve(2.4) },
  Cineon: { curve: LOG_CURVES.cineon },
  sRGB: { curve: SRGB_CURVE, ...on(PRIMARIES.rec709) },
  rec709: { curve: REC_709_CURVE, ...on(PRIMARIES.rec709) },
  "Rec.1886": { curve: { ...gammaCurve(2.4), isMirrored: true }, ...on(PRIMARIES.rec709) },
  "Display P3": { curve: SRGB_CURVE, ...on(PRIMARIES.p3) },
  "Rec.2100 PQ": { curve: { kind: "pq" }, ...on(PRIMARIES.rec2020) },
  "Rec.2100 HLG": { curve: { kind: "hlg" }, ...on(PRIMARIES.rec2020) },
  "Linear Rec.709": { curve: LINEAR_CURVE, ...on(PRIMARIES.rec709) },
  "Linear Rec.2020": { curve: LINEAR_CURVE, ...on(PRIMARIES.rec2020) },
  ACEScg: { curve: LINEAR_CURVE, ...on(PRIMARIES.ap1) },
  "ACES2065-1": { curve: LINEAR_CURVE, ...on(PRIMARIES.ap0) },
  ACEScc: { curve: JOINTED_CURVES.acesCc, ...on(PRIMARIES.ap1) },
  ACEScct: { curve: LOG_CURVES.acesCct, ...on(PRIMARIES.ap1) },
  "ARRI LogC3": { curve: LOG_CURVES.logC3, ...on(PRIMARIES.arriWide3, gamutThroughAces) },
  "ARRI LogC4": { curve: LOG_CURVES.logC4, ...on(PRIMARIES.arriWide4, gamutThroughAces) },
  "Sony S-Log3": { curve: LOG_CURVES.sLog3, ...on(PRIMARIES.sGamut3Cine, gamutThroughAces) },
  "RED Log3G10": { curve: LOG_CURVES.log3G10, ...on(PRIMARIES.redWide) },
  "Panasonic V-Log": { curve: LOG_CURVES.vLog, ...on(PRIMARIES.vGamut) },
  "Canon Log 2": { curve: JOINTED_CURVES.canonLog2, ...on(PRIMARIES.canonCinema, gamutThroughAces) },
  "Canon Log 3": { curve: JOINTED_CURVES.canonLog3, ...on(PRIMARIES.canonCinema, gamutThroughAces) },
  "Blackmagic Film Gen 5": { curve: LOG_CURVES.blackmagicFilm5, ...on(PRIMARIES.blackmagicWide, gamutThroughAces) },
  "DaVinci Intermediate": { curve: LOG_CURVES.daVinci, ...on(PRIMARIES.daVinciWide, gamutThroughAces) },
  "Apple Log": { curve: JOINTED_CURVES.appleLog, ...on(PRIMARIES.rec2020) },
} as const satisfies Record<string, { curve: Curve } & Partial<Primaries>>;

export type SpaceName = keyof typeof COLOUR_SPACES;

export const SPACE_NAMES = Object.keys(COLOUR_SPACES) as readonly SpaceName[];

/** Letter case does not count, as in a knob. */
export function spaceName(name: string): SpaceName {
  if (Object.hasOwn(COLOUR_SPACES, name)) return name as SpaceName;
  const known = SPACE_NAMES.find((each) => each.toLowerCase() === String(name).toLowerCase());
  if (known) return known;
  throw new OpError(`there is no colour space named "${name}". The spaces are ${SPACE_NAMES.join(", ")}`);
}

const workingSpace = (settings: Settings): Primaries =>
  COLOUR_SPACES[settings.workingSpace === "ACEScg" ? "ACEScg" : "Linear Rec.709"];

export const workingGamut = (settings: Settings): Gamut => workingSpace(settings).gamut;

export function namedSpace(name: SpaceName, settings: Settings): NamedSpace {
  return { name, ...workingSpace(settings), ...COLOUR_SPACES[name] };
}
