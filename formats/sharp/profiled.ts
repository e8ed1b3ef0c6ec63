import type { Tools } from "bipack/sdk";
import type { Sharp } from "sharp";
import type { EncodeRequest } from "../codec.ts";
import { writeProfile } from "../icc/write.ts";
import { HEADER_END } from "../png/chunks.ts";
import { profileChunk } from "../png/colour-tags.ts";

/** The same pixels, with the request's profile. sharp attaches one untouched only if its input had it, so we make such a PNG. */
export async function withProfile(image: Sharp, { colour }: EncodeRequest, tools: Tools): Promise<Sharp> {
  if (!colour) return image;
  const profile = writeProfile(colour, "RGB");
  const sharp = await tools.sharp();
  const png = await image.png({ compressionLevel: 0 }).toBuffer();
  const tagged = Buffer.concat([
    png.subarray(0, HEADER_END),
    profileChunk(colour.name, profile),
    png.subarray(HEADER_END),
  ]);
  return sharp(tagged, { limitInputPixels: false }).keepIccProfile();
}
