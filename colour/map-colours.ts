import { type ColourOptions, type Image, type Lifted, type PixelFunction, Value } from "bipack/sdk";
import { type Triple, triple } from "./gamut.ts";
import { channelIn, colourLayers } from "./layers.ts";

interface Layer {
  readonly colours: Triple<{ readonly name: string; readonly mayChange: boolean }>;
  readonly alpha: string | null;
}

type ColourMap<Params> = (image: Image, params: Params, options?: ColourOptions) => Image;

/**
 * Makes a function that applies `change` to each of an image's layers of light. Data layers are left alone.
 * `alpha` is the layer's own, or else the image's, or else 1.
 */
export function colourMap<Params>(
  change: (rgb: Triple<Value>, params: Lifted<Params>, alpha: Value) => Triple<Value>,
): ColourMap<Params> {
  const pixel: PixelFunction<{ params: Params; layers: Layer[] }> = ({ in: input }, { params, layers }) =>
    Object.fromEntries(
      layers.flatMap(({ colours, alpha }) => {
        const changed = change(
          triple((index) => input.channel(colours[index].name)),
          params,
          alpha === null ? Value.of(1) : input.channel(alpha),
        );
        return colours.map(({ name, mayChange }, index) => [name, mayChange ? changed[index] : undefined]);
      }),
    );
  return (image, params, { channels = image.channels, box } = {}) => {
    const layers = colourLayers(image, channels).map((layer) => ({
      colours: triple((index) => {
        const name = channelIn(layer, "RGB"[index]!);
        return { name, mayChange: channels.includes(name) };
      }),
      alpha: [channelIn(layer, "A"), "A"].find((name) => image.channels.includes(name)) ?? null,
    }));
    return layers.length === 0 ? image : image.map(pixel, { params, layers }, { box });
  };
}

export const weigh = (rgb: Triple<Value>, weights: Triple<Value | number>): Value =>
  rgb[0].mul(weights[0]).add(rgb[1].mul(weights[1])).add(rgb[2].mul(weights[2]));

/** Multiplies by a matrix, if there is one. */
export const transform = (rgb: Triple<Value>, matrix: Triple<Triple<Value | number>> | null): Triple<Value> =>
  matrix === null ? rgb : triple((row) => weigh(rgb, matrix[row]));
