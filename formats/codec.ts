import type {
  Box,
  FileFact,
  FileHeader,
  Image,
  InputTile,
  Log,
  Metadata,
  OutputTile,
  SampleType,
  WorkTools,
  WriteRequest,
} from "bipack/sdk";
import type { ColourSpace, NamedSpace } from "../colour/spaces.ts";

// The built-in codecs are the SDK's file types, with some more fields that are not promised to plugins.

export type { FileFact as Fact, SampleType };

/** What a file says of its own colours. */
export type ColourTag<Layout = unknown> =
  /** Where only the decoder can convert them, `layout` is the one with which it gives pixels in `space`. */
  | {
      readonly space: ColourSpace;
      readonly layout?: Layout;
      /** The file states nothing, and `space` is only what such files usually hold. */
      readonly isAssumed?: boolean;
      /** Why `space` may be wrong, as a clause for a warning. */
      readonly doubt?: string;
    }
  /** Why what it says cannot be used. */
  | { readonly fault: string };

/** The frames of a file that has several. */
export interface Clip {
  readonly length: number;
  /**
   * What `decode` needs to find one of them, counted from 0. It is small, plain data, and joins the layout as `place`.
   */
  placeOf(index: number): unknown;
  /** The metadata that differs from frame to frame, such as `timecode`. */
  metadataOf?(index: number): Metadata;
  /** Where the pictures are not evenly spaced in time: the same clip with each held for as long as it is shown. */
  readonly timed?: Clip & { readonly fps: number };
  /** Which stored picture a frame shows, where that is not its own index. */
  pictureOf?(index: number): number;
}

/** Gives the picture that `Decoder.decode` makes from this layout. Nothing is decoded until its pixels are needed. */
export type DecodePiece<Layout> = (layout: Layout, extent: Pick<ImageHeader, "box" | "channels" | "rows">) => Image;

/**
 * A header with all that the built-in types may add. Its metadata has the keys of `CommonMetadata` that the file
 * states.
 */
export interface ImageHeader<Layout = unknown> extends FileHeader<Layout> {
  readonly box: Box;
  readonly metadata: Metadata;
  readonly rows: number | "all";
  /** How each channel is stored, in a type where channels can differ. It helps to tell their roles. */
  readonly sampleTypes?: Readonly<Record<string, SampleType>>;
  /** In place of `colourSpace`, since a file may state curves and primaries that no named space has. */
  readonly colour?: ColourTag<Layout>;
  readonly clip?: Clip;
  /**
   * For a file whose picture is put together from pieces that are decoded apart, in place of one call with `layout`.
   */
  assemble?(decode: DecodePiece<Layout>): Image;
  /** Turns what `decode` gives into R, G and B, where that is work for a kernel. */
  toRgb?(decoded: Image): Image;
}

/** A built-in type's `read`. */
export interface Decoder<Layout = unknown> {
  readonly name: string;
  recognises(start: Uint8Array): boolean;
  readHeader(path: string, tools: WorkTools): ImageHeader<Layout> | Promise<ImageHeader<Layout>>;
  decode(path: string, layout: Layout, output: OutputTile, tools: WorkTools): void | Promise<void>;
  readonly release?: () => void;
}

export interface EncodeRequest extends WriteRequest {
  /** The curve and primaries of `colourSpace`, to tag the file with. */
  readonly colour?: NamedSpace;
  readonly compression: string;
  /** Each layer gets a part of its own. */
  readonly parts?: boolean;
}

/** The hooks of a built-in type's `write`. */
export interface Encoder<Strip = unknown> {
  readonly name: string;
  /** Turns R, G and B into what `encodeStrip` takes, where that is work for a kernel. */
  fromRgb?(picture: Image, request: EncodeRequest): Image;
  rows?(request: EncodeRequest): number;
  keeps?(request: EncodeRequest): readonly FileFact[];
  encodeStrip(request: EncodeRequest, tile: InputTile, log?: Log): Strip;
  assemble(request: EncodeRequest, strips: readonly Strip[], tools: WorkTools): Uint8Array[] | Promise<Uint8Array[]>;
}
