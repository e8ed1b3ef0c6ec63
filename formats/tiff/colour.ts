// What TIFF's tags say of colour. EXIF is made of the same tags, so a JPEG's is read here too.

import { type Curve, LINEAR_CURVE, SRGB_CURVE } from "../../colour/curve.ts";
import { gamutOf, isUsable, REC_709, type Triple, triple } from "../../colour/gamut.ts";
import { D65_XY, PRIMARIES } from "../../colour/primaries.ts";
import type { ColourSpace } from "../../colour/spaces.ts";
import { ADOBE_CURVE, sampledCurve } from "../../colour/stated-curves.ts";
import type { ColourTag } from "../codec.ts";
import { Unreadable } from "../source.ts";
import { tagInNote } from "../space-note.ts";
import { type Directory, TAG } from "./directory.ts";

const EXIF = { colourSpace: 40_961, interop: 40_965, interopIndex: 1 } as const;

const ADOBE_RGB: ColourSpace = { curve: ADOBE_CURVE, gamut: gamutOf(PRIMARIES.adobeRgb) };

/** Cameras embed no profile. They say so with the index R03 or, against the standard, with the space 2. */
function isAdobeRgb(tags: Directory): boolean {
  const exif = tags.child(TAG.exif);
  const [space] = exif?.numbers(EXIF.colourSpace) ?? [];
  return space === 2 || (space !== 1 && exif?.child(EXIF.interop)?.text(EXIF.interopIndex).startsWith("R03") === true);
}

/** One table of light for each code, or one each for R, G and B. */
function transferOf(tags: Directory): Triple<Curve> | undefined {
  const table = tags.numbers(TAG.transferFunction).map((light) => light / 65_535);
  const codes = 2 ** (tags.numbers(TAG.bits)[0] ?? 8);
  if (table.length !== codes && table.length !== 3 * codes) return undefined;
  const startOf = (index: number): number => (index * codes) % table.length;
  return triple((index) => sampledCurve(table.slice(startOf(index), startOf(index) + codes)));
}

function tagOfChromaticities(tags: Directory, curve: ColourSpace["curve"]): ColourTag<never> | undefined {
  const [points, white] = [tags.ratios(TAG.primaries), tags.ratios(TAG.whitePoint)];
  if (points.length === 0 && white.length === 0) return undefined;
  const at = (index: number): [number, number] => [points[2 * index]!, points[2 * index + 1]!];
  const primaries = points.length > 0 ? { red: at(0), green: at(1), blue: at(2) } : PRIMARIES.rec709;
  const gamut = gamutOf({ ...primaries, white: white.length > 0 ? [white[0]!, white[1]!] : D65_XY });
  return isUsable(gamut) ? { space: { curve, gamut } } : { fault: "its primaries or its white point are damaged" };
}

/** For integers with no profile. The tags are asked for here, since a damaged EXIF block does not spoil a picture. */
export function colourOfIntegers(readTags: () => Directory): ColourTag<never> | undefined {
  try {
    const tags = readTags();
    if (isAdobeRgb(tags)) return { space: ADOBE_RGB };
    const curve = transferOf(tags);
    return tagOfChromaticities(tags, curve ?? SRGB_CURVE) ?? (curve && { space: { curve, gamut: REC_709 } });
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

const isLinear = ({ curve }: ColourSpace): boolean => [curve].flat().every(({ kind }) => kind === "linear");

/** Floats are linear, unless a note says otherwise, so a profile gives only their primaries. */
export function colourOfFloats<Layout>(
  tags: Directory,
  byProfile: ColourTag<Layout> | undefined,
): ColourTag<never> | undefined {
  const profile = byProfile && "space" in byProfile && !byProfile.layout ? byProfile.space : undefined;
  const noted = tagInNote(tags.text(TAG.description));
  if (noted) return { space: { gamut: profile?.gamut, ...noted.space } };
  if (!byProfile) return tagOfChromaticities(tags, LINEAR_CURVE);
  if (!profile) return { fault: "its ICC profile cannot be used on floats" };
  const space = { curve: LINEAR_CURVE, gamut: profile.gamut };
  // Photoshop leaves a picture's old profile on its floats, but other programs mean the curve that they attach.
  if (isLinear(profile) || tags.text(TAG.software).includes("Photoshop")) return { space };
  return { space, doubt: "its ICC profile has a curve, but its floats are read as linear" };
}
