import type { Image, Lifted, PixelFunction, Settings, Value } from "bipack/sdk";
import { type Curve, decodeCurves, encodeCurves } from "./curve.ts";
import { type Matrix, matrixBetween, type Triple, triple } from "./gamut.ts";
import { channelIn, colourLayers } from "./layers.ts";
import { type ColourSpace, workingGamut } from "./spaces.ts";

interface Conversion {
  readonly curves: Triple<Curve>;
  readonly matrix: Matrix | null;
  /** Whether the file's side of the conversion has straight alpha. */
  readonly straight: boolean;
  /** The R, G and B of each layer to convert. */
  readonly layers: readonly Triple<string>[];
}

function transform(rgb: Triple<Value>, matrix: Lifted<Matrix> | null): Triple<Value> {
  if (matrix === null) return rgb;
  return triple((row) => rgb[0].mul(matrix[row][0]).add(rgb[1].mul(matrix[row][1])).add(rgb[2].mul(matrix[row][2])));
}

function eachLayer(
  layers: readonly Triple<string>[],
  convert: (names: Triple<string>) => Triple<Value>,
): Record<string, Value> {
  return Object.fromEntries(layers.flatMap((names) => convert(names).map((value, index) => [names[index]!, value])));
}

const decodePixel: PixelFunction<Conversion> = ({ in: pixel }, { curves, matrix, straight, layers }) =>
  eachLayer(layers, (names) => {
    const own = decodeCurves(
      triple((index) => pixel.channel(names[index])),
      curves,
    );
    const light = transform(own, matrix);
    return straight ? triple((index) => light[index].mul(pixel.a)) : light;
  });

const encodePixel: PixelFunction<Conversion> = ({ in: pixel }, { curves, matrix, straight, layers }) =>
  eachLayer(layers, (names) => {
    // The file's alpha will be clamped to 1, so the colour must not be divided by more.
    const coverage = pixel.a.gt(0).select(pixel.a.min(1), 1);
    const working = triple((index) => pixel.channel(names[index]));
    const light = transform(straight ? triple((index) => working[index].div(coverage)) : working, matrix);
    return encodeCurves(light, curves);
  });

/** How a file holds its colours. */
export interface Encoding {
  readonly space: ColourSpace;
  readonly straight: boolean;
}

function convert(image: Image, pixel: PixelFunction<Conversion>, encoding: Encoding, matrix: Matrix | null): Image {
  const { curve } = encoding.space;
  const curves = "kind" in curve ? triple(() => curve) : curve;
  const straight = encoding.straight && image.channels.includes("A");
  const layers = colourLayers(image.channels).map((layer) => triple((index) => channelIn(layer, "RGB"[index]!)));
  const changesNothing = !straight && matrix === null && curves.every(({ kind }) => kind === "linear");
  if (changesNothing || layers.length === 0) return image;
  return image.map(pixel, { curves, matrix, straight, layers }, { box: image.box });
}

/** From a file's values to premultiplied light in the working space. Data layers are left alone. */
export function toWorkingSpace(image: Image, encoding: Encoding, settings: Settings): Image {
  const working = workingGamut(settings);
  return convert(image, decodePixel, encoding, matrixBetween(encoding.space.gamut ?? working, working));
}

export function fromWorkingSpace(image: Image, encoding: Encoding, settings: Settings): Image {
  const working = workingGamut(settings);
  return convert(image, encodePixel, encoding, matrixBetween(working, encoding.space.gamut ?? working));
}
