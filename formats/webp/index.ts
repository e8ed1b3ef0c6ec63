import { spells } from "../disk.ts";
import { profileCanState } from "../icc/write.ts";
import { factsAmong } from "../kept-facts.ts";
import { sharpDecoder } from "../sharp/decoder.ts";
import { sharpEncoder, withXmp } from "../sharp/encoder.ts";
import { withProfile } from "../sharp/profiled.ts";
import { writeXmp } from "../xmp.ts";

export const webpDecoder = sharpDecoder({
  name: "WebP",
  recognises: (start) => spells(start, "RIFF") && spells(start, "WEBP", 8),
  isAnimated: true,
});

export const webpEncoder = sharpEncoder({
  name: "WebP",
  // Few programs read a WebP's XMP, so what is in it does not count.
  keeps: ({ colour }) => factsAmong({ colourSpace: profileCanState(colour) }),
  attach: withProfile,
  compress(image, request) {
    const { quality } = request;
    const options = { quality, lossless: quality === 100, exact: true, smartSubsample: true };
    return withXmp(image, writeXmp(request, { withAspect: true })).webp(options);
  },
});
