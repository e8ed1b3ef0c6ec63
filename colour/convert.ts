import type { ConvertOptions, Image, Lifted, Settings, Value } from "bipack/sdk";
import { type Curve, decodeCurves, encodeCurves } from "./curve.ts";
import { type Matrix, matrixBetween, type Triple, triple } from "./gamut.ts";
import { colourMap, transform } from "./map-colours.ts";
import { type ColourSpace, workingGamut } from "./spaces.ts";
import { withoutColourTags } from "./tags.ts";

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

const changesNothing = ({ from, matrix, to }: Conversion): boolean =>
  matrix === null && from.every((curve, index) => curve === to[index]);

export const convert = (rgb: Triple<Value>, { from, matrix, to }: Lifted<Conversion>): Triple<Value> =>
  encodeCurves(transform(decodeCurves(rgb, from), matrix), to);

export function unpremultiplied(rgb: Triple<Value>, alpha: Value): Triple<Value> {
  // The file's alpha will be clamped to 1, so the colour must not be divided by more.
  const coverage = alpha.gt(0).select(alpha.min(1), 1);
  return triple((index) => rgb[index].div(coverage));
}

const converted = colourMap<{ conversion: Conversion; divides: boolean; multiplies: boolean }>(
  (rgb, { conversion, divides, multiplies }, alpha) => {
    const result = convert(divides ? unpremultiplied(rgb, alpha) : rgb, conversion);
    return multiplies ? triple((index) => result[index].mul(alpha)) : result;
  },
);

/** `Colour.convert`, once the spaces are known. A file may describe a space that has no name. */
export function convertImage(image: Image, conversion: Conversion, options: ConvertOptions = {}): Image {
  const hasAlpha = image.channels.some((name) => /(^|\.)A$/.test(name));
  const [divides, multiplies] = [hasAlpha && options.unpremultiply === true, hasAlpha && options.premultiply === true];
  if (!divides && !multiplies && changesNothing(conversion)) return image;
  const result = converted(image, { conversion, divides, multiplies }, options);
  return result === image ? image : result.with({ metadata: withoutColourTags(image.metadata) });
}
