import type { Image, Lifted, Settings, Value } from "bipack/sdk";
import { type Curve, decodeCurves, encodeCurves } from "./curve.ts";
import { type Matrix, matrixBetween, type Triple, triple } from "./gamut.ts";
import { holdsData } from "./layers.ts";
import { colourMap, transform } from "./map-colours.ts";
import { COLOUR_SPACES, type ColourSpace, workingGamut } from "./spaces.ts";

/** From one space to another. It is plain data, so that it can be a kernel's params. */
export interface Conversion {
  readonly from: Triple<Curve>;
  readonly matrix: Matrix | null;
  readonly to: Triple<Curve>;
}

const curvesOf = ({ curve }: ColourSpace): Triple<Curve> => ("kind" in curve ? triple(() => curve) : curve);

export function conversionBetween(from: ColourSpace, to: ColourSpace, settings: Settings): Conversion {
  const working = workingGamut(settings);
  return { from: curvesOf(from), matrix: matrixBetween(from.gamut ?? working, to.gamut ?? working), to: curvesOf(to) };
}

export const changesNothing = ({ from, matrix, to }: Conversion): boolean =>
  matrix === null && from.every((curve, index) => curve === to[index]);

export const convert = (rgb: Triple<Value>, { from, matrix, to }: Lifted<Conversion>): Triple<Value> =>
  encodeCurves(transform(decodeCurves(rgb, from), matrix), to);

/** How a file holds its colours. */
export interface Encoding {
  readonly space: ColourSpace;
  readonly straight: boolean;
}

export function unpremultiplied(rgb: Triple<Value>, alpha: Value): Triple<Value> {
  // The file's alpha will be clamped to 1, so the colour must not be divided by more.
  const coverage = alpha.gt(0).select(alpha.min(1), 1);
  return triple((index) => rgb[index].div(coverage));
}

interface FileConversion {
  readonly conversion: Conversion;
  readonly straight: boolean;
}

const decode = colourMap<FileConversion>((rgb, { conversion, straight }, alpha) => {
  const light = convert(rgb, conversion);
  return straight ? triple((index) => light[index].mul(alpha)) : light;
});

const encode = colourMap<FileConversion>((rgb, { conversion, straight }, alpha) =>
  convert(straight ? unpremultiplied(rgb, alpha) : rgb, conversion),
);

function convertFile(image: Image, map: typeof decode, conversion: Conversion, encoding: Encoding): Image {
  const straight = encoding.straight && image.channels.some((name) => /(^|\.)A$/.test(name));
  if (!straight && changesNothing(conversion)) return image;
  const channels = image.channels.filter((name) => !holdsData(image, name));
  return map(image, { conversion, straight }, { channels, box: image.box });
}

/** From a file's values to premultiplied light in the working space. Data layers are left alone. */
export const toWorkingSpace = (image: Image, encoding: Encoding, settings: Settings): Image =>
  convertFile(image, decode, conversionBetween(encoding.space, COLOUR_SPACES.linear, settings), encoding);

export const fromWorkingSpace = (image: Image, encoding: Encoding, settings: Settings): Image =>
  convertFile(image, encode, conversionBetween(COLOUR_SPACES.linear, encoding.space, settings), encoding);
