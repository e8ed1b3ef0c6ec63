import { spells } from "../disk.ts";
import { sharpDecoder } from "../sharp/decoder.ts";
import { sharpEncoder } from "../sharp/encoder.ts";
import { withProfile } from "../sharp/profiled.ts";

export const webpDecoder = sharpDecoder({
  name: "WebP",
  recognises: (start) => spells(start, "RIFF") && spells(start, "WEBP", 8),
  isAnimated: true,
});

export const webpEncoder = sharpEncoder({
  name: "WebP",
  attach: withProfile,
  compress: (image, { quality }) =>
    image.webp({ quality, lossless: quality === 100, exact: true, smartSubsample: true }),
});
