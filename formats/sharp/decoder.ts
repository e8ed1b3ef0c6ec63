import { type Box, FileError, type OutputTile, type Tools } from "bipack/sdk";
import type { Metadata, Sharp } from "sharp";
import { COLOUR_SPACES } from "../../colour/spaces.ts";
import type { ColourTag, Decoder, ImageHeader } from "../codec.ts";
import { type ColourModel, readProfile } from "../icc/read.ts";
import { type Levels, unpackSamples } from "../samples/index.ts";
import { naming } from "../source.ts";
import { readXmp } from "../xmp.ts";
import { asClip } from "./animation.ts";
import { inksToRgb } from "./inks.ts";
import { openWithSharp, type SharpInput } from "./open.ts";
import { channelsOf, type PixelKind, vipsSpace } from "./pixels.ts";

export interface SharpLayout extends PixelKind {
  readonly box: Box;
  /** Has sharp convert the pixels to sRGB by the file's profile. */
  readonly toSrgb?: true;
  /** Where a file has 10 or 12 bits, which libvips moves to the top of 16. */
  readonly codeBits?: number;
  readonly levels?: Levels;
  /** Of a file that is not a clip, and whose main picture is not its first. */
  readonly page?: number;
}

/** What sharp finds in a file that bears on its colours. */
export interface ColourClues {
  readonly byProfile: ColourTag<SharpLayout> | undefined;
  readonly exif: Buffer | undefined;
  readonly layout: SharpLayout;
}

export interface SharpType extends SharpInput {
  /** Its pages are the frames of a clip. */
  readonly isAnimated?: true;
  recognises(start: Uint8Array): boolean;
  /** Weighs the ICC profile against whatever else the file says. Without this hook, the profile is all that counts. */
  colourTag?(file: Buffer, clues: ColourClues): ColourTag<SharpLayout> | undefined;
  /** That of the pixels as they are stored, by the type's own field. Without this hook, XMP's is taken. */
  pixelAspect?(file: Buffer, size: { width: number; height: number }): number | undefined;
  /** What else the file states that is not followed. */
  warnings?(file: Buffer, pages: number): (string | undefined)[];
  /** Adds what sharp does not tell. It may throw an `Unreadable`. */
  amend?(header: ImageHeader<SharpLayout>, file: Buffer): ImageHeader<SharpLayout>;
}

/** From this EXIF orientation on, rows become columns. */
const FIRST_ON_ITS_SIDE = 5;

function modelOf({ space, channels }: Metadata): ColourModel {
  if (space === "cmyk") return "CMYK";
  return channels < 3 ? "GRAY" : "RGB";
}

function profileTag(profile: Buffer | undefined, layout: SharpLayout): ColourTag<SharpLayout> | undefined {
  const converted = { space: COLOUR_SPACES.sRGB, layout: { ...layout, toSrgb: true } } as const;
  // Without a profile of their own, inks are taken to be those of a common press.
  if (!profile) return layout.model === "CMYK" ? converted : undefined;
  const meaning = readProfile(profile, layout.model);
  return "tables" in meaning ? converted : meaning;
}

async function readHeader(type: SharpType, path: string, tools: Tools): Promise<ImageHeader<SharpLayout>> {
  const { bytes, use } = openWithSharp(path, type, tools);
  const found = await use({ limitInputPixels: false }, (image) => image.metadata());
  const { pages = 1, delay = [], orientation = 1, bitsPerSample } = found;
  const { width, height } = found.autoOrient;
  const layout: SharpLayout = {
    box: [0, 0, width, height],
    model: modelOf(found),
    alpha: found.hasAlpha,
    bits: found.depth === "ushort" ? 16 : 8,
    codeBits: bitsPerSample === 10 || bitsPerSample === 12 ? bitsPerSample : undefined,
    page: found.pagePrimary,
  };
  const byProfile = profileTag(found.icc, layout);
  const xmp = readXmp(found.xmp);
  const animation =
    type.isAnimated && pages > 1
      ? asClip(
          Array.from({ length: pages }, (_, page) => delay[page] ?? 0),
          xmp.metadata,
        )
      : undefined;
  return naming(path, () => {
    const aspect = (type.pixelAspect ? type.pixelAspect(bytes, found) : xmp.pixelAspect) ?? 1;
    const warnings = [xmp.warning, ...(type.warnings?.(bytes, pages) ?? [])];
    const header: ImageHeader<SharpLayout> = {
      format: { width, height, pixelAspect: orientation >= FIRST_ON_ITS_SIDE ? 1 / aspect : aspect },
      box: layout.box,
      channels: channelsOf(layout),
      metadata: animation?.metadata ?? xmp.metadata,
      warnings: warnings.filter((warning) => warning !== undefined),
      samples: "integer",
      alpha: "straight",
      colour: type.colourTag ? type.colourTag(bytes, { byProfile, exif: found.exif, layout }) : byProfile,
      rows: "all",
      layout,
      clip: animation?.clip,
    };
    return type.amend?.(header, bytes) ?? header;
  });
}

/** Left to itself, sharp would apply the profile and give 8-bit sRGB. */
function rawPixels(image: Sharp, layout: SharpLayout): Sharp {
  const depth = layout.bits === 16 ? "ushort" : "uchar";
  if (layout.model === "CMYK" && !layout.toSrgb) {
    return image.pipelineColourspace("cmyk").toColourspace("cmyk").raw({ depth });
  }
  const converted = layout.toSrgb ? image.withIccProfile("srgb") : image;
  return converted.toColourspace(vipsSpace({ ...layout, model: "RGB" })).raw({ depth });
}

async function decode(
  type: SharpType,
  path: string,
  layout: SharpLayout & { readonly place?: number },
  output: OutputTile,
  tools: Tools,
): Promise<void> {
  const page = layout.place ?? layout.page ?? 0;
  const options = { autoOrient: true, ignoreIcc: !layout.toSrgb, page };
  const { data, info } = await openWithSharp(path, type, tools).use(options, (image) =>
    rawPixels(image, layout).toBuffer({ resolveWithObject: true }),
  );
  const channels = channelsOf(layout);
  const isInks = layout.model === "CMYK" && !layout.toSrgb;
  const stored = channels.length + Number(isInks);
  if (info.width !== layout.box[2] || info.height !== layout.box[3] || info.channels !== stored) {
    throw new FileError(path, "its pixels are not those that its header describes: did it change while it was read?");
  }
  if (isInks) inksToRgb(data, layout);
  const { bits, codeBits = bits, levels } = layout;
  unpackSamples(data, { channels, bits: codeBits, spareBits: bits - codeBits, levels }, layout.box, output);
}

export function sharpDecoder(type: SharpType): Decoder<SharpLayout> {
  return {
    name: type.name,
    recognises: type.recognises,
    readHeader: (path, tools) => readHeader(type, path, tools),
    decode: (path, layout, output, tools) => decode(type, path, layout, output, tools),
  };
}
