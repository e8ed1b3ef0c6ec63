import { spells } from "../disk.ts";
import { sharpDecoder } from "../sharp/decoder.ts";
import { sharpEncoder } from "../sharp/encoder.ts";
import { HEADER_END, SIGNATURE } from "./chunks.ts";
import { colourChunks, readColourTag } from "./colour-tags.ts";

export const pngDecoder = sharpDecoder({
  name: "PNG",
  recognises: (start) => spells(start, SIGNATURE),
  colourTag: readColourTag,
});

export const pngEncoder = sharpEncoder({
  name: "PNG",
  compress: (image) => image.png({ compressionLevel: 3, adaptiveFiltering: true }),
  tag: (file, request) => [file.subarray(0, HEADER_END), ...colourChunks(request), file.subarray(HEADER_END)],
});
