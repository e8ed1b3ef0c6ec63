// Luminance-chroma images hold Y, and RY = (R - Y) / Y and BY = (B - Y) / Y at every second pixel of every second line.
import { type Box, boxes } from "bipack/sdk";
import type { Colour } from "./layout.ts";
import type { PartReader } from "./part-reader.ts";
import { readFullSize } from "./subsampled.ts";

type Weights = Colour["weights"];

const REC_709 = [0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 0.3127, 0.329];

/** How much red, green and blue add to luminance: each one's share of the white, times its y. */
export function luminanceWeights(chromaticities: unknown): Weights {
  const points: readonly number[] = Array.isArray(chromaticities) ? chromaticities : REC_709;
  const fromWhite = (primary: number, axis: number): number => points[2 * (primary % 3) + axis]! - points[6 + axis]!;
  const [red = 0, green = 0, blue = 0] = [0, 1, 2].map(
    (i) => points[2 * i + 1]! * (fromWhite(i + 1, 0) * fromWhite(i + 2, 1) - fromWhite(i + 1, 1) * fromWhite(i + 2, 0)),
  );
  const sum = red + green + blue;
  return [red / sum, green / sum, blue / sum];
}

/** Turns Y, RY and BY into G, R and B in place, and gives each pixel's saturation. */
function toRgb(green: Float32Array, red: Float32Array, blue: Float32Array, weights: Weights): Float32Array {
  const saturations = new Float32Array(green.length);
  for (let i = 0; i < green.length; i++) {
    const y = green[i]!;
    const r = y + red[i]! * y;
    const b = y + blue[i]! * y;
    const g = y - ((r - y) * weights[0] + (b - y) * weights[2]) / weights[1];
    const most = Math.max(r, g, b);
    saturations[i] = most > 0 ? 1 - Math.min(r, g, b) / most : 0;
    red[i] = r;
    green[i] = g;
    blue[i] = b;
  }
  return saturations;
}

/** Scales a pixel's saturation, and keeps its luminance. */
function desaturate(rgb: readonly Float32Array[], i: number, factor: number, weights: Weights): void {
  const luminance = (): number => rgb.reduce((sum, plane, index) => sum + plane[i]! * weights[index]!, 0);
  const before = luminance();
  const most = Math.max(rgb[0]![i]!, rgb[1]![i]!, rgb[2]![i]!);
  for (const plane of rgb) plane[i] = Math.max(0, most - (most - plane[i]!) * factor);
  const after = luminance();
  if (after > 0) for (const plane of rgb) plane[i]! *= before / after;
}

/** Red, green and blue in `window`, bottom row first. */
export function readColour(reader: PartReader, { channels, weights }: Colour, window: Box): Float32Array[] {
  const around = boxes.intersect(boxes.grow(window, 1), reader.part.window);
  const [green, red, blue] = readFullSize(reader, channels, around, true);
  const rgb = [red!, green!, blue!];
  const saturations = toRgb(green!, red!, blue!, weights);

  const width = boxes.width(around);
  const height = boxes.height(around);
  const results = rgb.map(() => new Float32Array(boxes.area(window)));
  let next = 0;
  for (let y = around[3] - window[3]; y < around[3] - window[1]; y++) {
    const below = Math.max(y - 1, 0) * width;
    const above = Math.min(y + 1, height - 1) * width;
    for (let x = window[0] - around[0]; x < window[2] - around[0]; x++, next++) {
      // The filter rings at sharp edges, so no pixel may be much more saturated than its diagonal neighbours.
      const left = Math.max(x - 1, 0);
      const right = Math.min(x + 1, width - 1);
      const corners =
        saturations[below + left]! +
        saturations[below + right]! +
        saturations[above + left]! +
        saturations[above + right]!;
      const limit = Math.min(1, 0.75 + corners / 16);
      const i = y * width + x;
      if (saturations[i]! > limit) desaturate(rgb, i, limit / saturations[i]!, weights);
      for (let index = 0; index < 3; index++) results[index]![next] = rgb[index]![i]!;
    }
  }
  return results;
}
