import { isDeepStrictEqual } from "node:util";
import type { Metadata } from "bipack/sdk";
import { isSameGamut } from "../../colour/gamut.ts";
import { COLOUR_TAGS } from "../../colour/tags.ts";
import type { ColourTag } from "../codec.ts";
import type { Attributes } from "./attributes.ts";
import { isTaggedAsData, readExrColour } from "./colour-tags.ts";
import { toMetadata } from "./metadata.ts";
import { textOf } from "./part.ts";

/** What a file's parts say of their colours, which are all converted alike. */
export interface PartColours {
  /** The headers, with colour tags in none but the one that speaks for the file. */
  readonly headers: readonly Attributes[];
  readonly colour?: ColourTag<never>;
}

const pick = (header: Attributes, colourTags: boolean): Attributes =>
  new Map([...header].filter(([name]) => COLOUR_TAGS.includes(name) === colourTags));

function agree(a: ColourTag, b: ColourTag): boolean {
  if (!("space" in a && "space" in b && a.space.gamut && b.space.gamut)) return isDeepStrictEqual(a, b);
  return isDeepStrictEqual(a.space.curve, b.space.curve) && isSameGamut(a.space.gamut, b.space.gamut);
}

/** The picture's part speaks for the file. If it says nothing, the first that states a space does. */
export function coloursOfParts(headers: readonly Attributes[], picture: number | undefined): PartColours {
  const tags: Metadata[] = headers.map((header) => toMetadata([pick(header, true)]));
  const stated = tags.map(readExrColour);
  const areData = tags.map(isTaggedAsData);
  const spaced = [...headers.keys()].filter((index) => stated[index] && !areData[index]);
  const isPictureData = picture !== undefined && areData[picture];
  const leader =
    picture !== undefined && stated[picture] ? picture : (spaced[0] ?? (picture === undefined ? 0 : picture));

  const colour = stated[leader];
  const odd = spaced.find((index) => !agree(stated[index]!, colour!));
  const nameOf = (index: number): string => `"${textOf(headers[index]!, "name") ?? index}"`;
  const doubt =
    odd !== undefined &&
    `its part ${nameOf(odd)} states another colour space than ${nameOf(leader)}, but is read as ${isPictureData ? "data" : "the same"}`;
  return {
    headers: headers.map((header, index) => (index === leader ? header : pick(header, false))),
    colour: doubt && colour && "space" in colour ? { space: colour.space, doubt } : colour,
  };
}
