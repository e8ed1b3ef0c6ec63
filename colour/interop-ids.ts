// The Color Interop Forum's ids for colour spaces, which are mostly curve_gamut_scene or curve_gamut_display.
import { isDeepStrictEqual } from "node:util";
import { type Curve, gammaCurve } from "./curve.ts";
import { type Gamut, gamutOf, isSameGamut, XYZ_GAMUT } from "./gamut.ts";
import { PRIMARIES } from "./primaries.ts";
import { COLOUR_SPACES, type ColourSpace, type SpaceName } from "./spaces.ts";
import { ADOBE_CURVE } from "./stated-curves.ts";

export interface StatedSpace {
  readonly curve: Curve;
  readonly gamut: Gamut;
}

const CURVES: ReadonlyMap<string, Curve> = new Map<string, Curve>([
  ["lin", COLOUR_SPACES.linear.curve],
  ["srgb", COLOUR_SPACES.sRGB.curve],
  ["srgbe", COLOUR_SPACES.sRGB.curve],
  ["g18", gammaCurve(1.8)],
  ["g22", gammaCurve(2.2)],
  ["g24", gammaCurve(2.4)],
  ["g26", gammaCurve(2.6)],
  ["itu709", COLOUR_SPACES.rec709.curve],
  ["pq", COLOUR_SPACES["Rec.2100 PQ"].curve],
  ["hlg", COLOUR_SPACES["Rec.2100 HLG"].curve],
  ["acescc", COLOUR_SPACES.ACEScc.curve],
  ["acescct", COLOUR_SPACES.ACEScct.curve],
  ["arrilogc3", COLOUR_SPACES["ARRI LogC3"].curve],
  ["arrilogc4", COLOUR_SPACES["ARRI LogC4"].curve],
  ["slog3", COLOUR_SPACES["Sony S-Log3"].curve],
  ["redlog3g10", COLOUR_SPACES["RED Log3G10"].curve],
  ["vlog", COLOUR_SPACES["Panasonic V-Log"].curve],
  ["canonlog2", COLOUR_SPACES["Canon Log 2"].curve],
  ["canonlog3", COLOUR_SPACES["Canon Log 3"].curve],
  ["bmdfilm5", COLOUR_SPACES["Blackmagic Film Gen 5"].curve],
  ["davinci", COLOUR_SPACES["DaVinci Intermediate"].curve],
  ["applelog", COLOUR_SPACES["Apple Log"].curve],
]);

const GAMUTS: ReadonlyMap<string, Gamut> = new Map([
  ["rec709", COLOUR_SPACES.sRGB.gamut],
  ["rec2020", COLOUR_SPACES["Linear Rec.2020"].gamut],
  ["p3d65", COLOUR_SPACES["Display P3"].gamut],
  ["adobergb", gamutOf(PRIMARIES.adobeRgb)],
  ["ap0", COLOUR_SPACES["ACES2065-1"].gamut],
  ["ap1", COLOUR_SPACES.ACEScg.gamut],
  ["ciexyzd65", XYZ_GAMUT],
  ["awg3", COLOUR_SPACES["ARRI LogC3"].gamut],
  ["awg4", COLOUR_SPACES["ARRI LogC4"].gamut],
  ["sgamut3cine", COLOUR_SPACES["Sony S-Log3"].gamut],
  ["rwg", COLOUR_SPACES["RED Log3G10"].gamut],
  ["vgamut", COLOUR_SPACES["Panasonic V-Log"].gamut],
  ["cgamutd55", COLOUR_SPACES["Canon Log 2"].gamut],
  ["wg5", COLOUR_SPACES["Blackmagic Film Gen 5"].gamut],
  ["bmdwg5", COLOUR_SPACES["Blackmagic Film Gen 5"].gamut],
  ["dwg", COLOUR_SPACES["DaVinci Intermediate"].gamut],
]);

/** What OpenColorIO's configs and renderers have called the usual linear spaces. */
const OLDER_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^((aces - )?acescg|lin_ap1)$/, "lin_ap1_scene"],
  [/^((aces - )?aces2065[-_]1|lin_ap0)$/, "lin_ap0_scene"],
  [/^(lin_rec709|lin_srgb|linear rec\.709( \(srgb\))?|scene-linear rec\.? ?709[-/]srgb)$/, "lin_rec709_scene"],
  [/^utility - linear - (srgb|rec\.709)$/, "lin_rec709_scene"],
  [/^(lin_rec2020|(scene-)?linear rec\.2020)$/, "lin_rec2020_scene"],
  [/^(lin_p3d65|linear p3-d65|scene-linear dci-p3 d65)$/, "lin_p3d65_scene"],
];

/** The space of an id, in any namespace, or of an older name for it. */
export function spaceOfId(given: string): StatedSpace | undefined {
  const name = given.toLowerCase().replace(/^.*:/, "").trim();
  const id = OLDER_NAMES.find(([pattern]) => pattern.test(name))?.[1] ?? name;
  const [, curveName = "", gamutName = "", state] = /^([^_]+)_([^_]+)_(scene|display)$/.exec(id) ?? [];
  const curve = curveName === "g22" && gamutName === "adobergb" ? ADOBE_CURVE : CURVES.get(curveName);
  const gamut = GAMUTS.get(gamutName);
  if (!curve || !gamut) return undefined;
  return { curve: state === "display" && curve.kind === "power" ? { ...curve, isMirrored: true } : curve, gamut };
}

/** What a name that Write has left in a file stands for: a built-in space, or an id. */
export function spaceOfNote(name: string): ColourSpace | undefined {
  if (Object.hasOwn(COLOUR_SPACES, name)) return COLOUR_SPACES[name as SpaceName];
  return /_(scene|display)$/.test(name) ? spaceOfId(name) : undefined;
}

export const isSameSpace = (a: StatedSpace, b: StatedSpace): boolean =>
  isDeepStrictEqual(a.curve, b.curve) && isSameGamut(a.gamut, b.gamut);

/** The published ids of the spaces that Write offers. Those that the Forum lacks are OpenColorIO's. */
const WRITTEN_IDS: readonly string[] = [
  ...["lin_rec709_scene", "lin_ap1_scene", "lin_ap0_scene", "lin_rec2020_scene", "srgb_rec709_scene"],
  ...["srgb_p3d65_scene", "g18_rec709_scene", "g22_rec709_scene", "g22_ap1_scene", "ocio:g24_rec709_scene"],
  ...["g24_rec709_display", "pq_rec2020_display", "hlg_rec2020_display", "ocio:itu709_rec709_scene"],
  ...["ocio:acescct_ap1_scene", "ocio:arrilogc3_awg3_scene", "ocio:arrilogc4_awg4_scene"],
  ...["ocio:slog3_sgamut3cine_scene", "ocio:redlog3g10_rwg_scene", "ocio:vlog_vgamut_scene"],
  ...["ocio:acescc_ap1_scene", "ocio:canonlog2_cgamutd55_scene", "ocio:canonlog3_cgamutd55_scene"],
  ...["ocio:bmdfilm5_wg5_scene", "ocio:davinci_dwg_scene", "ocio:applelog_rec2020_scene"],
];

export const idOfSpace = (space: StatedSpace): string | undefined =>
  WRITTEN_IDS.find((id) => isSameSpace(spaceOfId(id)!, space));
