import { codePointsOf, tagOfCodePoints } from "../code-points.ts";
import type { ColourTag } from "../codec.ts";
import { spells } from "../disk.ts";
import { sharpDecoder } from "../sharp/decoder.ts";
import { sharpEncoder } from "../sharp/encoder.ts";
import { withProfile } from "../sharp/profiled.ts";

import { readCodePoints, withCodePoints } from "./code-points.ts";

/** The brands follow the box's size and name. */
function isAvif(start: Uint8Array): boolean {
  const brands = Buffer.from(start.subarray(8, Math.min(start[3] ?? 0, 64))).toString("latin1");
  return spells(start, "ftyp", 4) && brands.includes("avif") && !brands.startsWith("avis");
}

function colourTag(file: Buffer): ColourTag<never> | undefined {
  const points = readCodePoints(file);
  return points && tagOfCodePoints(points, "sRGB");
}

export const avifDecoder = sharpDecoder({ name: "AVIF", recognises: isAvif, colourTag });

export const avifEncoder = sharpEncoder({
  name: "AVIF",
  // Browsers go by a profile before the code points, and no profile can state these curves.
  attach: async (image, request, tools) =>
    ["pq", "hlg"].includes(request.colour?.curve.kind ?? "") ? image : withProfile(image, request, tools),
  compress: (image, { quality, channels }) =>
    image.avif({ quality, lossless: quality === 100, effort: 2, bitdepth: Number(channels[0]!.type) as 8 | 10 | 12 }),
  tag: (file, { colour }) => [colour ? withCodePoints(file, codePointsOf(colour)) : file],
});
