import type { Metadata } from "bipack/sdk";
import type { Decoder, Encoder, SampleType } from "./codec.ts";
import { tagExrMetadata } from "./colour/exr-tags.ts";
import type { NamedSpace, SpaceName } from "./colour/spaces.ts";
import { exrDecoder, exrEncoder } from "./exr/index.ts";
import { jpegDecoder, jpegEncoder } from "./jpeg/index.ts";
import { pngDecoder, pngEncoder } from "./png/index.ts";

/** The types that are read. A file's first bytes pick one, and they are tried in this order. */
export const DECODERS: readonly Decoder[] = [exrDecoder, pngDecoder, jpegDecoder];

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
  readonly tagMetadata?: (metadata: Metadata, space: NamedSpace) => Metadata;
  readonly alpha: "premultiplied" | "straight" | "none";
  /** It keeps any channels and the bounding box. The other types hold one picture, the size of the format. */
  readonly layered?: true;
  readonly lossy?: true;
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
];
