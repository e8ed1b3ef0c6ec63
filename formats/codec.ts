import type { Box, ChannelRole, Format, Image, InputTile, Log, Metadata, OutputTile, WorkTools } from "bipack/sdk";
import type { ColourSpace, NamedSpace } from "../colour/spaces.ts";

/** What a file says of its own colours. */
export type ColourTag<Layout = unknown> =
  /** Where only the decoder can convert them, `layout` is the one with which it gives pixels in `space`. */
  | {
      readonly space: ColourSpace;
      readonly layout?: Layout;
      /** Why `space` may be wrong, as a clause for a warning. */
      readonly doubt?: string;
    }
  /** Why what it says cannot be used. */
  | { readonly fault: string };

/** The frames of a file that has several. */
export interface Clip {
  readonly length: number;
  /** What `decode` needs to find one of them, counted from 0. It is small, plain data. */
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

/** What a file holds, in our terms: origin at the bottom left, ends exclusive, our channel names. Grey fills R, G and B. */
export interface ImageHeader<Layout = unknown> {
  readonly format: Format;
  readonly box: Box;
  readonly channels: readonly string[];
  /** It includes the keys of `CommonMetadata` that the file states. */
  readonly metadata: Metadata;
  /** What the file states that is not followed. Each is a clause that the file's name goes before. */
  readonly warnings?: readonly string[];
  /** How each channel is stored, in a type where channels can differ. It helps to tell their roles. */
  readonly sampleTypes?: Readonly<Record<string, SampleType>>;
  /** The roles that the file itself states. They count for more than its channels' names and types. */
  readonly roles?: Readonly<Record<string, ChannelRole>>;
  /** Integer samples decode to their code values, scaled to 0–1. */
  readonly samples: "float" | "integer";
  readonly alpha: "premultiplied" | "straight";
  /** Without it, integers are sRGB and floats are in the working space. */
  readonly colour?: ColourTag<Layout>;
  /** The height of the pieces that can be decoded alone, counted from the top of the box. */
  readonly rows: number | "all";
  /** Whatever `decode` needs to know. It is hashed and copied to the workers, so it is small, plain data. */
  readonly layout: Layout;
  readonly clip?: Clip;
  /** For a file whose picture is put together from pieces that are decoded apart, in place of one call with `layout`. */
  assemble?(decode: DecodePiece<Layout>): Image;
  /** Turns what `decode` gives into R, G and B, where that is work for a kernel. */
  toRgb?(decoded: Image): Image;
}

/** Reads one type of file. Both hooks throw a `FileError` for a file that is damaged or not supported. */
export interface Decoder<Layout = unknown> {
  readonly name: string;
  /** Whether a file that starts with these bytes is of this type. */
  recognises(start: Uint8Array): boolean;
  /** Decodes no pixel. */
  readHeader(path: string, tools: WorkTools): ImageHeader<Layout> | Promise<ImageHeader<Layout>>;
  /** Fills `output`, which is any part of the box and any of the channels, with no colour conversion. */
  decode(path: string, layout: Layout, output: OutputTile, tools: WorkTools, place?: unknown): void | Promise<void>;
  /** For a decoder that keeps a file open between frames, which then all go to one thread. It closes them all. */
  release?(): void;
}

/** A number of bits stands for codes that span 0 to 1, while a `uint` holds a whole number as it is. */
export type SampleType = "8" | "10" | "12" | "16" | "half" | "float" | "uint";

/** What a picture may state beside its pixels, and a file may be unable to. */
export type Fact = "timecode" | "reel" | "fps" | "pixelAspect" | "colourSpace";

/** What to put in a file. Its pixels arrive already in the file's colour space and form of alpha. */
export interface EncodeRequest {
  readonly format: Format;
  /** The pixels that the strips cover. It is never empty. */
  readonly box: Box;
  readonly channels: readonly { readonly name: string; readonly type: SampleType }[];
  readonly metadata: Metadata;
  /** What to tag the file with, where that is known. */
  readonly colour?: NamedSpace;
  readonly compression: string;
  readonly quality: number;
}

/** Writes one type of file: strips on all threads at once, then one call that joins them. */
export interface Encoder<Strip = unknown> {
  readonly name: string;
  /** Turns R, G and B into what `encodeStrip` takes, where that is work for a kernel. */
  fromRgb?(picture: Image, request: EncodeRequest): Image;
  /** Each strip's height is a multiple of this, counted from the top of the box; the last may be shorter. */
  rows(request: EncodeRequest): number;
  /** The facts that this request's file will state. Write warns of any other that the picture has. */
  keeps?(request: EncodeRequest): readonly Fact[];
  /** The result is moved to another thread, so it must own its buffers. `log` is for values that do not fit. */
  encodeStrip(request: EncodeRequest, tile: InputTile, log?: Log): Strip;
  /** The file's bytes, in pieces. `strips` run from the top down. */
  assemble(request: EncodeRequest, strips: readonly Strip[], tools: WorkTools): Uint8Array[] | Promise<Uint8Array[]>;
}
