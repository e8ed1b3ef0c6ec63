import type { Metadata } from "bipack/sdk";
import type { NamedSpace, SpaceName } from "../colour/spaces.ts";
import { avifDecoder, avifEncoder } from "./avif/index.ts";
import type { Decoder, Encoder, SampleType } from "./codec.ts";
import { cineonDecoder, dpxDecoder, dpxEncoder } from "./dpx/index.ts";
import { tagExrMetadata } from "./exr/colour-tags.ts";
import { exrDecoder, exrEncoder } from "./exr/index.ts";
import { gifDecoder } from "./gif/index.ts";
import { hdrDecoder, hdrEncoder } from "./hdr/index.ts";
import { jpegDecoder, jpegEncoder } from "./jpeg/index.ts";
import type { MovieCodec } from "./movie/codecs.ts";
import { movieDecoder } from "./movie/decoder.ts";
import { frameEncoder } from "./movie/encoder.ts";
import { pngDecoder, pngEncoder } from "./png/index.ts";
import { psdDecoder } from "./psd/index.ts";
import { svgDecoder } from "./svg/index.ts";
import { tgaDecoder, tgaEncoder } from "./tga/index.ts";
import { tiffDecoder } from "./tiff/decode.ts";
import { tiffEncoder } from "./tiff/encode.ts";
import { webpDecoder, webpEncoder } from "./webp/index.ts";

/** The types that are read. A file's first bytes pick one, and they are tried in this order. */
export const DECODERS: readonly Decoder[] = [
  exrDecoder,
  pngDecoder,
  jpegDecoder,
  tiffDecoder,
  psdDecoder,
  dpxDecoder,
  cineonDecoder,
  hdrDecoder,
  webpDecoder,
  avifDecoder,
  gifDecoder,
  svgDecoder,
  movieDecoder,
  tgaDecoder,
];

/** A type that is written, and what it can hold. In each list, the first is what `auto` means. */
export interface OutputType {
  readonly encoder: Encoder;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  readonly datatypes: readonly [SampleType, ...SampleType[]];
  /** Without a list, the `compression` knob is ignored. */
  readonly compressions?: readonly [string, ...string[]];
  /** What `auto` means for integer samples; sRGB by default. */
  readonly colourSpace?: SpaceName;
  /** For a type whose colour tags are among its metadata. */
  readonly tagMetadata?: (metadata: Metadata, space: NamedSpace, isData: boolean) => Metadata;
  /** Floats are premultiplied in any type. */
  readonly alpha: "premultiplied" | "straight" | "none";
  /** It keeps any channels and the bounding box. The other types hold one picture, the size of the format. */
  readonly layered?: true;
  readonly lossy?: true;
  /** It cannot hold a lone channel, which then fills R, G and B. */
  readonly needsRgb?: true;
  /** It holds alpha only when the knob `channels` names it. */
  readonly defaultsToRgb?: true;
  readonly movie?: { readonly container: string; readonly codec: MovieCodec };
  /** Where that is less than `IMAGE_LIMITS` allows. */
  readonly longestSide?: number;
}

export const OUTPUT_TYPES: readonly OutputType[] = [
  {
    encoder: exrEncoder,
    extensions: [".exr"],
    datatypes: ["half", "float"],
    compressions: ["zip", "none", "rle", "zips", "piz", "dwaa"],
    tagMetadata: tagExrMetadata,
    alpha: "premultiplied",
    layered: true,
  },
  { encoder: pngEncoder, extensions: [".png"], datatypes: ["8", "16"], alpha: "straight" },
  {
    encoder: jpegEncoder,
    extensions: [".jpg", ".jpeg"],
    datatypes: ["8"],
    alpha: "none",
    lossy: true,
    longestSide: 65_500,
  },
  { encoder: tiffEncoder, extensions: [".tif", ".tiff"], datatypes: ["16", "8", "float"], alpha: "straight" },
  {
    encoder: dpxEncoder,
    extensions: [".dpx"],
    datatypes: ["10", "16"],
    colourSpace: "Cineon",
    alpha: "premultiplied",
    needsRgb: true,
    defaultsToRgb: true,
  },
  { encoder: hdrEncoder, extensions: [".hdr"], datatypes: ["float"], alpha: "none", lossy: true, needsRgb: true },
  { encoder: tgaEncoder, extensions: [".tga"], datatypes: ["8"], alpha: "straight", longestSide: 65_535 },
  {
    encoder: webpEncoder,
    extensions: [".webp"],
    datatypes: ["8"],
    alpha: "straight",
    lossy: true,
    needsRgb: true,
    longestSide: 16_383,
  },
  {
    encoder: avifEncoder,
    extensions: [".avif"],
    datatypes: ["8", "10", "12"],
    alpha: "straight",
    lossy: true,
    needsRgb: true,
    longestSide: 16_384,
  },
];

export function movieType(container: string, codec: MovieCodec): OutputType {
  return {
    encoder: frameEncoder(codec),
    extensions: [],
    datatypes: codec.datatypes,
    colourSpace: "Rec.1886",
    alpha: codec.holdsAlpha ? "straight" : "none",
    // Even with a lossless codec, since the matrix and the range round the values.
    lossy: true,
    needsRgb: true,
    defaultsToRgb: true,
    movie: { container, codec },
  };
}
