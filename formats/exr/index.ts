import type { OutputTile } from "bipack/sdk";
import type { Decoder, EncodeRequest, Encoder, ImageHeader } from "../codec.ts";
import { withSource } from "../source.ts";
import { assemble } from "./assemble.ts";
import { int32s } from "./attributes.ts";
import { decode } from "./decode.ts";
import { encodeStrip } from "./encode.ts";
import { type Layout, MAGIC } from "./layout.ts";
import { readHeader } from "./read-header.ts";
import { planWrite } from "./write-plan.ts";

export const exrDecoder: Decoder<Layout> = {
  name: "OpenEXR",
  recognises: (start: Uint8Array): boolean => int32s(MAGIC).equals(start.subarray(0, 4)),
  readHeader: (path: string): ImageHeader<Layout> => withSource(path, readHeader),
  decode: (path: string, layout: Layout, output: OutputTile): void =>
    withSource(path, (source) => decode(source, layout, output)),
};

export const exrEncoder: Encoder<Uint8Array> = {
  name: "OpenEXR",
  rows: (request: EncodeRequest): number => planWrite(request).compression.rows,
  encodeStrip,
  assemble,
};
