import type { Image, PixelFunction, Value } from "bipack/sdk";
import { invert, type Matrix, type Triple, triple } from "../../colour/gamut.ts";

/** The weights of red and blue in luma, by ffmpeg's name for each matrix. */
export const LUMA_WEIGHTS: Readonly<Record<string, readonly [number, number]>> = {
  bt709: [0.2126, 0.0722],
  bt470bg: [0.299, 0.114],
  smpte170m: [0.299, 0.114],
  fcc: [0.3, 0.11],
  smpte240m: [0.212, 0.087],
  bt2020nc: [0.2627, 0.0593],
};

export interface Coding {
  readonly matrix: string;
  readonly isFullRange: boolean;
  readonly bits: number;
}

/** Y′, Cb and Cr, as fractions of the largest code, are `matrix` × R′G′B′ + `offsets`. */
interface Affine {
  readonly matrix: Matrix;
  readonly offsets: Triple;
}

function affineOf({ matrix, isFullRange, bits }: Coding): Affine {
  const [red, blue] = LUMA_WEIGHTS[matrix]!;
  const luma: Triple = [red, 1 - red - blue, blue];
  const code = 2 ** (bits - 8) / (2 ** bits - 1);
  const [black, lumaSpan, chromaSpan] = isFullRange ? [0, 1, 1] : [16 * code, 219 * code, 224 * code];
  const difference = (primary: 0 | 2): Triple =>
    triple((column) => (chromaSpan * (Number(column === primary) - luma[column])) / (2 - 2 * luma[primary]));
  return {
    matrix: [triple((column) => luma[column] * lumaSpan), difference(2), difference(0)],
    offsets: [black, 128 * code, 128 * code],
  };
}

const named = ([R, G, B]: Triple<Value>): Record<string, Value> => ({ R, G, B });

/** Whites above 1 are kept. What falls below 0 is only noise from the chroma. */
const decodePixel: PixelFunction<Affine> = ({ in: pixel }, { matrix, offsets }) => {
  const [y, cb, cr] = triple((index) => pixel.channel("RGB"[index]!).sub(offsets[index]));
  return named(triple((row) => y.mul(matrix[row][0]).add(cb.mul(matrix[row][1])).add(cr.mul(matrix[row][2])).max(0)));
};

const encodePixel: PixelFunction<Affine> = ({ in: pixel }, { matrix, offsets }) => {
  const clamped = (value: Value): Value => value.gt(0).select(value.min(1), 0);
  const [r, g, b] = triple((index) => clamped(pixel.channel("RGB"[index]!)));
  return named(
    triple((row) => r.mul(matrix[row][0]).add(g.mul(matrix[row][1])).add(b.mul(matrix[row][2])).add(offsets[row])),
  );
};

/** In both directions, the channels R, G and B carry Y′, Cb and Cr. */
export function fromYCbCr(image: Image, coding: Coding): Image {
  const { matrix, offsets } = affineOf(coding);
  return image.map(decodePixel, { matrix: invert(matrix), offsets }, { box: image.box });
}

/** Grey of limited range is luma that has no chroma. R, G and B all carry it. */
export function fromLuma(image: Image, bits: number): Image {
  const [black, span] = [16, 219].map((codes) => (codes * 2 ** (bits - 8)) / (2 ** bits - 1)) as [number, number];
  const matrix = triple((): Triple => [1 / span, 0, 0]);
  return image.map(decodePixel, { matrix, offsets: triple(() => black) }, { box: image.box });
}

export const toYCbCr = (image: Image, coding: Coding): Image =>
  image.map(encodePixel, affineOf(coding), { box: image.box });

/** ffmpeg's name for planes of whole samples, such as yuva444p10le. */
export const planarFormat = (family: string, bits: number): string => `${family}p${bits > 8 ? `${bits}le` : ""}`;
