import { clamp, type Range, tidy } from "../properties/numbers/numbers.ts";
import type { Size } from "../ui/use-size.ts";

/** The part of the plane that is shown. Y is up. */
export interface View {
  readonly x: Range;
  readonly y: Range;
}

export type Point = readonly [x: number, y: number];

/** Between a view and the pixels of its canvas. */
export interface Projection extends Size, View {
  toPixels(x: number, y: number): Point;
  fromPixels(x: number, y: number): Point;
  /** How much of x and of y one pixel is. */
  readonly perPixel: Point;
}

/** Room for the labels of the axes, and for keys at the edge. */
const MARGINS = { left: 44, right: 18, top: 16, bottom: 30 };

export function project({ x, y }: View, { width, height }: Size): Projection {
  const perPixel = [(x[1] - x[0]) / width, (y[1] - y[0]) / height] as const;
  return {
    x,
    y,
    width,
    height,
    perPixel,
    toPixels: (atX, atY) => [(atX - x[0]) / perPixel[0], (y[1] - atY) / perPixel[1]],
    fromPixels: (left, top) => [x[0] + left * perPixel[0], y[1] - top * perPixel[1]],
  };
}

function frameRange(values: readonly number[], pixels: number, before: number, after: number): Range {
  let [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  if (high - low <= Math.abs(high) * 1e-9) [low, high] = [low - 1, high + 1];
  const perPixel = (high - low) / Math.max(1, pixels - before - after);
  return [low - before * perPixel, high + after * perPixel];
}

/** The view that shows all the points. */
export function frameView(points: readonly Point[], { width, height }: Size): View {
  const shown: readonly Point[] = points.length > 0 ? points : [[0, 0]];
  return {
    x: frameRange(
      shown.map(([x]) => x),
      width,
      MARGINS.left,
      MARGINS.right,
    ),
    y: frameRange(
      shown.map(([, y]) => y),
      height,
      MARGINS.bottom,
      MARGINS.top,
    ),
  };
}

const ZOOM_PER_WHEEL_PIXEL = 0.0015;

/** How many times more of the plane a turn of the wheel brings into view. */
export const wheelZoom = ({ deltaX, deltaY }: WheelEvent): number =>
  Math.exp((deltaY || deltaX) * ZOOM_PER_WHEEL_PIXEL);

export function zoomRange([low, high]: Range, about: number, factor: number): Range {
  const span = high - low;
  const limited = clamp(span * factor, Math.max(1e-6, Math.abs(about) * 1e-7), 1e12) / span;
  return [about + (low - about) * limited, about + (high - about) * limited];
}

/** Round numbers in the range, at least `apart` from each other. */
export function ticksOf([low, high]: Range, apart: number): number[] {
  const power = 10 ** Math.floor(Math.log10(apart));
  const step = [1, 2, 5, 10].find((times) => times * power >= apart)! * power;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, at) => tidy((first + at) * step));
}

/** The power of ten to which a drag rounds, where a pixel is this much. */
export const grainOf = (perPixel: number): number => 10 ** Math.floor(Math.log10(perPixel));
