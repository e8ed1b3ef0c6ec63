// The attributes in which an OpenEXR file states its colour space.
import type { Metadata } from "bipack/sdk";
import { LINEAR_CURVE } from "../../colour/curve.ts";
import {
  adaptation,
  D65,
  type Gamut,
  gamutOfPoints,
  isSameGamut,
  isUsable,
  multiply,
  whiteOf,
  XYZ_GAMUT,
} from "../../colour/gamut.ts";
import { idOfSpace, isSameSpace, type StatedSpace, spaceOfId } from "../../colour/interop-ids.ts";
import { COLOUR_SPACES, type NamedSpace, SPACE_NAMES } from "../../colour/spaces.ts";
import {
  ACES_FLAGS,
  ARNOLD_PRIMARIES,
  COLOUR_TAGS,
  STANDARD_TAGS,
  without,
  withoutColourTags,
} from "../../colour/tags.ts";
import type { ColourTag } from "../codec.ts";

/** Rec.709 is stated too, since a file without chromaticities is taken to be in the reader's working space. */
export function tagExrMetadata(metadata: Metadata, space: NamedSpace, isData: boolean): Metadata {
  if (space.name === "linear" && isData) {
    return { ...withoutColourTags(metadata), colorInteropID: "data" };
  }
  const { red, green, blue, white } = space.chromaticities;
  const id = idOfSpace(space);
  const stated = fromPrivateTags(metadata);
  const arePrivateTagsTrue = stated ? "space" in stated && isSameSpace(stated.space, space) : isLinear(space);
  return {
    ...without(metadata, arePrivateTagsTrue ? STANDARD_TAGS : COLOUR_TAGS),
    chromaticities: [red, green, blue, white].flat(),
    ...(id && { colorInteropID: id }),
    ...(!isLinear(space) && { colorSpace: space.name }),
  };
}

type Statement = { readonly space: StatedSpace } | { readonly fault: string };

const isLinear = ({ curve }: Pick<StatedSpace, "curve">): boolean => curve.kind === "linear";

const isNumbers = (value: unknown, count: number): value is number[] =>
  Array.isArray(value) && value.length === count && value.every((item) => typeof item === "number");

const quote = (name: string): string => `"${name.slice(0, 80)}"`;

/** OpenEXR's way to say that the channels are CIE XYZ. Its white is only a scale, so nothing is adapted. */
const XYZ_POINTS = [1, 0, 0, 1, 0, 0, 1 / 3, 1 / 3];

/** `neutral` is the colour that is to look white, where that is not the colour of equal R, G and B. */
function gamutFrom(points: readonly number[], neutral: unknown): Gamut {
  const isXyz = XYZ_POINTS.every((value, index) => Math.abs(value - points[index]!) < 1e-3);
  const gamut = isXyz ? XYZ_GAMUT : gamutOfPoints(points);
  if (!isNumbers(neutral, 2)) return gamut;
  return multiply(
    adaptation(whiteOf([neutral[0]!, neutral[1]!]), isXyz ? D65 : whiteOf([points[6]!, points[7]!])),
    gamut,
  );
}

function fromPoints(points: unknown, neutral?: unknown): Statement | undefined {
  if (!isNumbers(points, 8)) return undefined;
  const gamut = gamutFrom(points, neutral);
  return isUsable(gamut) ? { space: { curve: LINEAR_CURVE, gamut } } : { fault: "its chromaticities span no gamut" };
}

/** These say that the values are linear or are no colours, and nothing of a gamut. */
const VAGUE_NAME = /^((scene[-_ ])?linear|raw|data|non-color|unknown|)$/i;

/** A curve's name only earns a warning, since programs copy it into files of which it is no longer true. */
function fromPrivateTags(metadata: Metadata): Statement | undefined {
  const { "oiio:ColorSpace": oiio, "arnold/color_space": arnold } = metadata;
  const named = [oiio, arnold].map((name) => (typeof name === "string" ? spaceOfId(name) : undefined));
  const space = named.find((each) => each && isLinear(each));
  if (space) return { space };
  if (typeof oiio === "string" && !VAGUE_NAME.test(oiio))
    return { fault: `its header says that it holds ${quote(oiio)}` };
  return fromPoints(ARNOLD_PRIMARIES.flatMap((name) => metadata[name]));
}

/** What a file states in the ways that are older than `colorInteropID`. */
function fromOlderTags(metadata: Metadata): Statement | undefined {
  const { chromaticities, adoptedNeutral, colorSpace } = metadata;
  const name = SPACE_NAMES.find((each) => each === colorSpace);
  if (name && !isLinear(COLOUR_SPACES[name])) return { fault: `its header says that it holds ${name}` };
  const stated = fromPoints(chromaticities, adoptedNeutral) ?? fromPrivateTags(metadata);
  if (stated || !isNumbers(adoptedNeutral, 2)) return stated;
  const { red, green, blue, white } = COLOUR_SPACES.sRGB.chromaticities;
  const isD65 = isSameGamut(gamutFrom([red, green, blue, white].flat(), adoptedNeutral), COLOUR_SPACES.sRGB.gamut);
  return isD65 ? undefined : { fault: "it states an adoptedNeutral, but no chromaticities" };
}

export function interopIdOf(metadata: Metadata): string | undefined {
  if (ACES_FLAGS.some((name) => metadata[name] === 1)) return "lin_ap0_scene";
  const id = metadata.colorInteropID;
  return typeof id === "string" && id !== "" && id !== "unknown" ? id : undefined;
}

/** Whether the channels hold measurements, even those called R, G and B. */
export const isTaggedAsData = (metadata: Metadata): boolean => interopIdOf(metadata) === "data";

/** The tags rank as the Color Interop Forum recommends: the ACES flag, the id, and only then the chromaticities. */
export function readExrColour(metadata: Metadata): ColourTag<never> | undefined {
  const id = interopIdOf(metadata);
  if (id === undefined) return fromOlderTags(metadata);
  if (id === "data") return { space: COLOUR_SPACES.linear };
  const space = spaceOfId(id);
  const older = fromPoints(metadata.chromaticities, metadata.adoptedNeutral);
  const olderSpace = older && "space" in older ? older.space : undefined;
  if (!space) {
    const fault = `its colorInteropID, ${quote(id)}, is not known`;
    return olderSpace
      ? { space: olderSpace, doubt: `${fault}, so it is read as linear, by its chromaticities` }
      : { fault };
  }
  // The chromaticities of ARRI's and Sony's gamuts cannot show how their makers adapt the white.
  const agrees = !olderSpace || isSameGamut(olderSpace.gamut, space.gamut, 0.02);
  return agrees ? { space } : { space, doubt: `it is read as ${id}, although its chromaticities say otherwise` };
}
