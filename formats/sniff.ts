import { FileError } from "bipack/sdk";
import type { Decoder } from "./codec.ts";
import { readBytes } from "./disk.ts";
import { DECODERS } from "./file-types.ts";

const START_BYTES = 1024;

/** How other kinds of file start, so that one that no decoder takes is refused by name. */
const OTHER_KINDS: readonly (readonly [name: string, start: RegExp])[] = [
  ["a TIFF file", /^(II[*+]\0|MM\0[*+])/],
  ["a WebP file", /^RIFF.{4}WEBP/s],
  ["an AVIF file", /^.{4}ftypavi[fs]/s],
  ["a HEIC file", /^.{4}ftyp(hei[cx]|mif1)/s],
  ["a GIF file", /^GIF8[79]a/],
  ["a DPX file", /^(SDPX|XPDS)/],
  ["a Cineon file", /^(\x80\x2a\x5f\xd7|\xd7\x5f\x2a\x80)/],
  ["a Radiance HDR file", /^#\?(RADIANCE|RGBE)/],
  ["a Photoshop (PSD) file", /^8BPS/],
  ["a BMP file", /^BM.{4}\0{4}/s],
  ["a JPEG 2000 file", /^(.{4}jP {2}|\xff\x4f\xff\x51)/s],
  ["a JPEG XL file", /^(.{4}JXL |\xff\n)/s],
  ["a PDF file", /^%PDF/],
  ["a movie", /^(.{4}(ftyp|moov|mdat|wide)|.\x45\xdf\xa3|RIFF.{4}AVI |..\x2b\x34)/s],
  ["an SVG file", /<svg[\s>]/],
  ["a Git LFS pointer, in place of the real file", /^version https:\/\/git-lfs/],
];

function refusal(path: string, start: Buffer): string {
  if (start.length === 0) return "the file is empty";
  if (start.every((byte) => byte === 0)) return "the file starts with zeros: is it still being written or copied?";
  const text = start.toString("latin1");
  // TGA has no signature.
  const kind = /\.tga$/i.test(path) ? "a TGA file" : OTHER_KINDS.find(([, pattern]) => pattern.test(text))?.[0];
  const readable = DECODERS.map((decoder) => decoder.name).join(", ");
  return `it is ${kind ?? "not a known type of image"}. The types that can be read are ${readable}`;
}

/** Goes by a file's content, whatever its name. */
export function decoderFor(path: string): Decoder {
  const start = readBytes(path, START_BYTES);
  const decoder = DECODERS.find((candidate) => candidate.recognises(start));
  if (!decoder) throw new FileError(path, refusal(path, start));
  return decoder;
}
