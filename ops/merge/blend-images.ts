import type { Image, ImageInfo, PixelFunction } from "bipack/sdk";

export const channelsOfAll = (images: readonly Image[]): string[] => [
  ...new Set(images.flatMap((image) => image.channels)),
];

/** From the first frame of any of them to the last; null if all are stills. */
export function rangeOfAll(images: readonly Image[]): ImageInfo["range"] {
  const ends = images.flatMap((image) => image.range ?? []);
  return ends.length === 0 ? null : [Math.min(...ends), Math.max(...ends)];
}

const fade: PixelFunction<{ names: string[]; amount: number }, "in" | "to"> = (inputs, { names, amount }) =>
  Object.fromEntries(names.map((name) => [name, inputs.in.channel(name).lerp(inputs.to.channel(name), amount)]));

/** from × (1 − amount) + to × amount, on all channels. The format and the metadata are those of `from`. */
export const blendImages = (from: Image, to: Image, amount: number): Image =>
  from.map(fade, { names: channelsOfAll([from, to]), amount }, { inputs: { to } });
