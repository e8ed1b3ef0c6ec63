import { type Box, FileError, IMAGE_LIMITS, type OutputTile, type Tools } from "bipack/sdk";
import type { Metadata, Sharp, SharpOptions } from "sharp";
import type { ColourTag, Decoder, ImageHeader } from "../codec.ts";
import { type ColourModel, readProfile } from "../colour/icc-read.ts";
import { COLOUR_SPACES } from "../colour/spaces.ts";
import { readBytes } from "../disk.ts";
import { unpackSamples } from "../samples/index.ts";
import { channelsOf, inksToRgb, type PixelKind, vipsSpace } from "./pixels.ts";

export interface SharpLayout extends PixelKind {
  readonly box: Box;
  /** Has sharp convert the pixels to sRGB by the file's profile. */
  readonly toSrgb?: true;
}

export interface SharpType {
  readonly name: string;
  recognises(start: Uint8Array): boolean;
  /** What the file says of its colours by other means than an ICC profile. A profile counts for more. */
  colourTag?(file: Buffer): ColourTag<never> | undefined;
}

/** libjpeg's complaints about how cameras and phones save their files. No pixel is lost by them. */
const HARMLESS = /extraneous bytes before marker 0x(c|d[9ab]|e|f)|Invalid SOS parameters|unknown JFIF revision/;

/** Runs `use` on the file, and turns sharp's complaints into ours. */
async function withSharp<T>(
  file: { path: string; bytes: Buffer; type: string },
  options: SharpOptions,
  tools: Tools,
  use: (image: Sharp) => Promise<T>,
): Promise<T> {
  const sharp = await tools.sharp();
  // Given bytes, since libvips reads brackets in a file's name as options. Below `warning`, damage is painted grey.
  const attempt = (failOn: "warning" | "error"): Promise<T> => use(sharp(file.bytes, { ...options, failOn }));
  try {
    return await attempt("warning").catch((error: Error) => {
      if (!HARMLESS.test(error.message)) throw error;
      tools.log.warn(`${file.path}: read in spite of a flaw: ${detailOf(error)}`);
      return attempt("error");
    });
  } catch (error) {
    const detail = detailOf(error as Error);
    throw new FileError(file.path, `the ${file.type} file is cut off or damaged${detail && ` (${detail})`}`);
  }
}

function detailOf(error: Error): string {
  return error.message.split("\n")[0]!.replace(/^Input buffer (has corrupt header: ?)?|Vips\w+: |vips\w+: /g, "");
}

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
  const bytes = readBytes(path);
  const file = { path, bytes, type: type.name };
  const found = await withSharp(file, { limitInputPixels: false }, tools, (image) => image.metadata());
  const { width, height } = found.autoOrient;
  const layout: SharpLayout = {
    box: [0, 0, width, height],
    model: modelOf(found),
    alpha: found.hasAlpha,
    bits: found.depth === "ushort" ? 16 : 8,
  };
  return {
    format: { width, height, pixelAspect: 1 },
    box: layout.box,
    channels: channelsOf(layout),
    metadata: {},
    samples: "integer",
    alpha: "straight",
    colour: profileTag(found.icc, layout) ?? type.colourTag?.(bytes),
    rows: "all",
    layout,
  };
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
  layout: SharpLayout,
  output: OutputTile,
  tools: Tools,
): Promise<void> {
  const file = { path, bytes: readBytes(path), type: type.name };
  const options = { limitInputPixels: IMAGE_LIMITS.pixels, autoOrient: true, ignoreIcc: !layout.toSrgb };
  const { data, info } = await withSharp(file, options, tools, (image) =>
    rawPixels(image, layout).toBuffer({ resolveWithObject: true }),
  );
  const names = channelsOf(layout);
  const isInks = layout.model === "CMYK" && !layout.toSrgb;
  const channels = isInks ? names.toSpliced(3, 0, "K") : names;
  if (info.width !== layout.box[2] || info.height !== layout.box[3] || info.channels !== channels.length) {
    throw new FileError(path, "its pixels are not those that its header describes: did it change while it was read?");
  }
  if (isInks) inksToRgb(data, layout);
  unpackSamples(data, { channels, bits: layout.bits }, layout.box, output);
}

export function sharpDecoder(type: SharpType): Decoder<SharpLayout> {
  return {
    name: type.name,
    recognises: type.recognises,
    readHeader: (path, tools) => readHeader(type, path, tools),
    decode: (path, layout, output, tools) => decode(type, path, layout, output, tools),
  };
}
