import type { ColourModel } from "../colour/icc-read.ts";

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

/** Overwrites the inks with R, G, B and any alpha, with no gaps. Ideal inks give (1 − C) × (1 − K). */
export function inksToRgb(bytes: Uint8Array, { bits, alpha }: PixelKind): void {
  const samples = typedSamples(bytes, bits);
  const full = 2 ** bits - 1;
  for (let pixel = 0, to = 0; pixel < samples.length; pixel += alpha ? 5 : 4) {
    const unblackened = 1 - samples[pixel + 3]! / full;
    for (let ink = pixel; ink < pixel + 3; ink++) samples[to++] = Math.round((full - samples[ink]!) * unblackened);
    if (alpha) samples[to++] = samples[pixel + 4]!;
  }
}
