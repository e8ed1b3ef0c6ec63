import type { EncodeRequest } from "../codec.ts";
import { writeProfile } from "../colour/icc-write.ts";
import { spells } from "../disk.ts";
import { sharpDecoder } from "../sharp/decoder.ts";
import { kindOf, sharpEncoder } from "../sharp/encoder.ts";

const APP0 = 0xe0;
const APP2 = 0xe2;

export const jpegDecoder = sharpDecoder({ name: "JPEG", recognises: (start) => spells(start, "\xff\xd8\xff") });

function segment(marker: number, text: string, data: Uint8Array = new Uint8Array()): Buffer {
  const length = 2 + text.length + data.length;
  return Buffer.concat([Uint8Array.of(0xff, marker, length >> 8, length & 0xff), Buffer.from(text, "latin1"), data]);
}

/** sharp writes no header segments at all. Ours follow the two bytes that start the file. */
function tag(file: Buffer, request: EncodeRequest): Uint8Array[] {
  const squarePixels = segment(APP0, "JFIF\0", Uint8Array.of(1, 1, 0, 0, 1, 0, 1, 0, 0));
  const profile = request.colour && writeProfile(request.colour, kindOf(request).model);
  const partOneOfOne = profile ? [segment(APP2, "ICC_PROFILE\0\x01\x01", profile)] : [];
  return [file.subarray(0, 2), squarePixels, ...partOneOfOne, file.subarray(2)];
}

export const jpegEncoder = sharpEncoder({
  name: "JPEG",
  compress: (image, { quality }) =>
    image.jpeg({ quality, chromaSubsampling: quality > 90 ? "4:4:4" : "4:2:0", optimiseCoding: false }),
  tag,
});
