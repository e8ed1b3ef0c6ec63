// The metadata in which a picture states its colour space. The names are those of OpenEXR's attributes.
import type { Metadata } from "bipack/sdk";

export const ACES_FLAGS = ["acesImageContainerFlag", "acesImageContainer"];
export const STANDARD_TAGS = [...ACES_FLAGS, "colorInteropID", "chromaticities", "adoptedNeutral", "colorSpace"];

export const ARNOLD_PRIMARIES = ["Red", "Green", "Blue", "White"].map((name) => `ColorSpace/${name} Primary`);
/** Single programs' own tags, which count only where there is no standard one. */
const PRIVATE_TAGS = ["oiio:ColorSpace", "arnold/color_space", ...ARNOLD_PRIMARIES];

export const COLOUR_TAGS: readonly string[] = [...STANDARD_TAGS, ...PRIVATE_TAGS];

export const without = (metadata: Metadata, names: readonly string[]): Metadata =>
  Object.fromEntries(Object.entries(metadata).filter(([name]) => !names.includes(name)));

/** For pixels that have been converted, of which what their file said no longer holds. */
export const withoutColourTags = (metadata: Metadata): Metadata => without(metadata, COLOUR_TAGS);
