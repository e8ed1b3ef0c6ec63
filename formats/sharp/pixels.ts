import type { ColourModel } from "../icc/read.ts";

/** What sharp needs to be told of interleaved pixels. */
export interface PixelKind {
  readonly model: ColourModel;
  readonly alpha: boolean;
  readonly bits: 8 | 16;
}

/** Grey and inks are decoded to R, G and B too. */
export const channelsOf = ({ alpha }: PixelKind): string[] => [...(alpha ? "RGBA" : "RGB")];

/** libvips ties the depth to the colour space. Naming the one that the pixels already have leaves them untouched. */
export function vipsSpace({ model, bits }: PixelKind): string {
  if (model === "GRAY") return bits === 16 ? "grey16" : "b-w";
  return bits === 16 ? "rgb16" : "srgb";
}

export function typedSamples(bytes: Uint8Array, bits: 8 | 16): Uint8Array | Uint16Array {
  return bits === 16 ? new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2) : bytes;
}
