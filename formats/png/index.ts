import { codePointsCanState } from "../code-points.ts";
import type { EncodeRequest } from "../codec.ts";
import { spells } from "../disk.ts";
import { profileCanState } from "../icc/write.ts";
import { aspectToStore, factsAmong } from "../kept-facts.ts";
import { sharpDecoder } from "../sharp/decoder.ts";
import { sharpEncoder } from "../sharp/encoder.ts";
import { metadataInXmp, writeXmp } from "../xmp.ts";
import { chunk, HEADER_END, leadingChunks, SIGNATURE } from "./chunks.ts";
import { colourChunks, readColourTag } from "./colour-tags.ts";
import { aspectWarning, densityChunk, readPixelAspect } from "./density.ts";

function animationWarning(file: Buffer): string | undefined {
  const control = leadingChunks(file).get("acTL");
  const frames = control?.length === 8 ? control.readUInt32BE() : 1;
  return frames > 1 ? `it is an animated PNG of ${frames} frames, but is read as one still` : undefined;
}

export const pngDecoder = sharpDecoder({
  name: "PNG",
  recognises: (start) => spells(start, SIGNATURE),
  colourTag: readColourTag,
  pixelAspect: readPixelAspect,
  warnings: (file) => [aspectWarning(file), animationWarning(file)],
});

/** The keyword, and then the zeros of plain text with no language. */
const XMP_START = "XML:com.adobe.xmp\0\0\0\0\0";

function withTags(file: Buffer, request: EncodeRequest): Uint8Array[] {
  const [aspect = 1, xmp] = [aspectToStore(request), writeXmp(request)];
  const tags = [...colourChunks(request), ...(xmp ? [chunk("iTXt", Buffer.from(XMP_START + xmp))] : [])];
  if (aspect !== 1) tags.push(densityChunk(aspect));
  const rest = file.subarray(HEADER_END);
  // libvips puts a density of its own after the header, and a file may have only one.
  const ownDensity = aspect === 1 ? undefined : leadingChunks(file).get("pHYs");
  return [file.subarray(0, HEADER_END), ...tags, ownDensity ? rest.subarray(chunk("pHYs", ownDensity).length) : rest];
}

export const pngEncoder = sharpEncoder({
  name: "PNG",
  keeps: (request) =>
    factsAmong({
      ...metadataInXmp(request),
      pixelAspect: aspectToStore(request),
      colourSpace: profileCanState(request.colour) || codePointsCanState(request.colour),
    }),
  compress: (image) => image.png({ compressionLevel: 3, adaptiveFiltering: true }),
  tag: withTags,
});
