import type { XY } from "../../../sdk/knobs.ts";

/** RGBA codes, as on the screen. */
export interface Pixels {
  readonly bytes: Uint8Array | Uint8ClampedArray;
  readonly width: number;
  readonly height: number;
}

export const LEVELS = 256;
/** Enough for a smooth trace, and few enough to follow playback. */
const MAX_SAMPLES = 140_000;
const LUMA = [0.2126, 0.7152, 0.0722] as const;
/** Leaves room for the most saturated colours, whose chroma reaches 0.6. */
const CHROMA_SPAN = 1.25;

/** Each row starts one pixel further along, so that no row or column is left out. */
function eachSample(
  { bytes, width, height }: Pixels,
  visit: (x: number, r: number, g: number, b: number) => void,
): number {
  const step = Math.max(1, Math.round((width * height) / MAX_SAMPLES));
  for (let y = 0; y < height; y++) {
    for (let x = y % step; x < width; x += step) {
      const at = (y * width + x) * 4;
      visit(x, bytes[at]!, bytes[at + 1]!, bytes[at + 2]!);
    }
  }
  return (width * height) / step;
}

/** How many samples have each code, for R, G and B in turn. */
export function countLevels(pixels: Pixels): Uint32Array[] {
  const [reds, greens, blues] = [0, 1, 2].map(() => new Uint32Array(LEVELS)) as [Uint32Array, Uint32Array, Uint32Array];
  eachSample(pixels, (_, r, g, b) => {
    reds[r]!++;
    greens[g]!++;
    blues[b]!++;
  });
  return [reds, greens, blues];
}

/** Even one sample shows, and no number of them clips. */
const glow = (count: number, usual: number): number => (count === 0 ? 0 : 28 + (227 * count) / (count + usual));

/** R, G and B laid over each other, with code 255 in the top row. */
export function plotWaveform(pixels: Pixels): Pixels {
  const width = Math.max(1, Math.min(LEVELS, pixels.width));
  const counts = new Uint32Array(width * LEVELS * 4);
  const columnsPerPixel = width / pixels.width;
  const samples = eachSample(pixels, (x, r, g, b) => {
    const top = ((LEVELS - 1) * width + Math.floor(x * columnsPerPixel)) * 4;
    counts[top - r * width * 4]!++;
    counts[top - g * width * 4 + 1]!++;
    counts[top - b * width * 4 + 2]!++;
  });
  const usual = samples / width / 60;
  const bytes = new Uint8ClampedArray(counts.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = at % 4 === 3 ? 255 : glow(counts[at]!, usual);
  return { bytes, width, height: LEVELS };
}

const acrossOf = (b: number, luma: number): number => 0.5 + (b - luma) / (255 * 2 * (1 - LUMA[2]) * CHROMA_SPAN);
const downOf = (r: number, luma: number): number => 0.5 - (r - luma) / (255 * 2 * (1 - LUMA[0]) * CHROMA_SPAN);
const lumaOf = (r: number, g: number, b: number): number => LUMA[0] * r + LUMA[1] * g + LUMA[2] * b;

/** Where codes fall on the vectorscope, from 0 to 1 and from its top left: Rec. 709's Cb across, and Cr up. */
export const chromaPlace = (r: number, g: number, b: number): XY => [
  acrossOf(b, lumaOf(r, g, b)),
  downOf(r, lumaOf(r, g, b)),
];

/** Each dot has the hue of a sample that fell on it. */
export function plotVectors(pixels: Pixels): Pixels {
  const counts = new Uint32Array(LEVELS * LEVELS);
  const bytes = new Uint8ClampedArray(counts.length * 4);
  const samples = eachSample(pixels, (_, r, g, b) => {
    const luma = lumaOf(r, g, b);
    const cell = Math.floor(downOf(r, luma) * LEVELS) * LEVELS + Math.floor(acrossOf(b, luma) * LEVELS);
    if (counts[cell]!++ > 0) return;
    const brightest = Math.max(r, g, b);
    bytes[cell * 4] = 255 - brightest + r;
    bytes[cell * 4 + 1] = 255 - brightest + g;
    bytes[cell * 4 + 2] = 255 - brightest + b;
  });
  for (let cell = 0; cell < counts.length; cell++) bytes[cell * 4 + 3] = glow(counts[cell]!, samples / 8000);
  return { bytes, width: LEVELS, height: LEVELS };
}
