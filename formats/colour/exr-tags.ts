import type { Metadata } from "bipack/sdk";
import type { ColourTag } from "../codec.ts";
import { LINEAR_CURVE } from "./curve.ts";
import { type Gamut, gamutOf, isUsable } from "./gamut.ts";
import type { XY } from "./primaries.ts";
import { COLOUR_SPACES, type NamedSpace, SPACE_NAMES } from "./spaces.ts";

const COLOUR_TAGS: readonly string[] = ["chromaticities", "colorSpace", "colorInteropID", "acesImageContainerFlag"];

/** For pixels that have been converted, of which what their file said no longer holds. */
export const withoutColourTags = (metadata: Metadata): Metadata =>
  Object.fromEntries(Object.entries(metadata).filter(([name]) => !COLOUR_TAGS.includes(name)));

/** Rec.709 is stated too, since a file without chromaticities is taken to be in the reader's working space. */
export function tagExrMetadata(metadata: Metadata, { name, curve, chromaticities }: NamedSpace): Metadata {
  const { red, green, blue, white } = chromaticities;
  const tagged = { ...withoutColourTags(metadata), chromaticities: [red, green, blue, white].flat() };
  return curve.kind === "linear" ? tagged : { ...tagged, colorSpace: name };
}

/** OpenEXR's way to say that the channels are CIE XYZ. Its white is only a scale, so nothing is adapted. */
const XYZ_POINTS = [1, 0, 0, 1, 0, 0, 1 / 3, 1 / 3];
const XYZ: Gamut = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

function gamutFrom(points: readonly number[]): Gamut {
  if (XYZ_POINTS.every((value, index) => Math.abs(value - points[index]!) < 1e-3)) return XYZ;
  const at = (index: number): XY => [points[2 * index]!, points[2 * index + 1]!];
  return gamutOf({ red: at(0), green: at(1), blue: at(2), white: at(3) });
}

/** A curve's name only earns a warning, since programs copy it into files of which it is no longer true. */
export function readExrColour({ chromaticities, colorSpace }: Metadata): ColourTag<never> | undefined {
  const name = SPACE_NAMES.find((each) => each === colorSpace);
  if (name && COLOUR_SPACES[name].curve.kind !== "linear") return { fault: `its header says that it holds ${name}` };
  if (!Array.isArray(chromaticities)) return undefined;
  const gamut = gamutFrom(chromaticities);
  return isUsable(gamut) ? { space: { curve: LINEAR_CURVE, gamut } } : { fault: "its chromaticities span no gamut" };
}
