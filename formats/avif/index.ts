import { colourMap } from "../../colour/map-colours.ts";
import { unpremultiplied } from "../../colour/operations/apply.ts";
import { codePointsCanState } from "../code-points.ts";
import { spells } from "../disk.ts";
import { profileCanState } from "../icc/write.ts";
import { factsAmong } from "../kept-facts.ts";
import { sharpDecoder } from "../sharp/decoder.ts";
import { sharpEncoder, withXmp } from "../sharp/encoder.ts";
import { withProfile } from "../sharp/profiled.ts";
import { writeXmp } from "../xmp.ts";
import { isPremultiplied, readColourTag, readPixelAspect, withTags } from "./tags.ts";

/** The brands follow the box's size and name. */
function isAvif(start: Uint8Array): boolean {
  const brands = Buffer.from(start.subarray(8, Math.min(start[3] ?? 0, 64))).toString("latin1");
  return spells(start, "ftyp", 4) && brands.includes("avif") && !brands.startsWith("avis");
}

const straighten = colourMap<null>((rgb, _, alpha) => unpremultiplied(rgb, alpha));

export const avifDecoder = sharpDecoder({
  name: "AVIF",
  recognises: isAvif,
  colourTag: readColourTag,
  pixelAspect: readPixelAspect,
  warnings: (_, pages) => (pages > 1 ? [`it holds ${pages} pictures, and only the main one is read`] : []),
  // It is the codes that were multiplied by alpha, and not the light, so that is undone before the curve.
  amend: (header, file) =>
    header.layout.alpha && isPremultiplied(file)
      ? { ...header, toRgb: (image) => straighten(image, null, { box: image.box }) }
      : header,
});

export const avifEncoder = sharpEncoder({
  name: "AVIF",
  // Few programs read an AVIF's XMP or its pixel aspect, so those do not count.
  keeps: ({ colour }) => factsAmong({ colourSpace: profileCanState(colour) || codePointsCanState(colour) }),
  // Browsers go by a profile before the code points, and no profile can state these curves.
  attach: async (image, request, tools) =>
    ["pq", "hlg"].includes(request.colour?.curve.kind ?? "") ? image : withProfile(image, request, tools),
  compress(image, request) {
    const { quality, channels } = request;
    const bitdepth = Number(channels[0]!.type) as 8 | 10 | 12;
    return withXmp(image, writeXmp(request)).avif({ quality, lossless: quality === 100, effort: 2, bitdepth });
  },
  tag: (file, request) => [withTags(file, request)],
});
