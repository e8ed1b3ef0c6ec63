import { KERNELS, type KernelName } from "./kernels.ts";

/** Pixels from `start` up to, but not including, `end`. */
export type Span = readonly [start: number, end: number];

/** How one axis is filtered: the output at p is the kernel's average of the source around `scale × p + offset`. */
export interface Axis {
  readonly kernel: KernelName;
  /** How many times the kernel is widened. */
  readonly width: number;
  readonly scale: number;
  readonly offset: number;
}

export const UNCHANGED: Axis = { kernel: "impulse", width: 1, scale: 1, offset: 0 };

/** Whether every pixel has the same weights. */
export const slides = (axis: Axis): boolean => axis.scale === 1;
export const onlyMoves = (axis: Axis): boolean => slides(axis) && axis.kernel === "impulse";

const reachOf = (axis: Axis): number => KERNELS[axis.kernel].radius * axis.width;

/** Where a pixel samples a source that covers `extent`. Far outside it all places are alike, so a near one serves. */
function positionOf(axis: Axis, extent: Span, pixel: number): number {
  const position = axis.scale * (pixel + 0.5) + axis.offset;
  const margin = reachOf(axis) + 1;
  return slides(axis) ? position : Math.min(Math.max(position, extent[0] - margin), extent[1] + margin);
}

function tapsAround(axis: Axis, position: number): Span {
  if (axis.kernel === "impulse") return [Math.floor(position), Math.floor(position) + 1];
  return [Math.floor(position - reachOf(axis) + 0.5), Math.ceil(position + reachOf(axis) - 0.5)];
}

/** The source pixels that a span of the output reads. */
export function sourceSpan(axis: Axis, extent: Span, [start, end]: Span): Span {
  const tapsOf = (pixel: number): Span => tapsAround(axis, positionOf(axis, extent, pixel));
  if (slides(axis)) return [tapsOf(0)[0] + start, tapsOf(0)[1] + end - 1];
  const ends = [...tapsOf(start), ...tapsOf(end - 1)];
  return [Math.min(...ends), Math.max(...ends)];
}

/** The output pixels that read some of `extent`, for an axis that does not mirror. */
export function outputSpan(axis: Axis, [start, end]: Span): Span {
  const margin = reachOf(axis) - 0.5;
  const pixelAt = (position: number): number => (position - axis.offset) / axis.scale - 0.5;
  return [Math.floor(pixelAt(start - margin)) + 1, Math.ceil(pixelAt(end + margin))];
}

export interface Tap {
  readonly pixel: number;
  readonly weight: number;
}

/**
 * The taps of one output pixel, without those of weight 0. The heaviest comes last and takes up the others' rounding,
 * so that a solid alpha stays exactly 1.
 */
export function tapsOf(axis: Axis, extent: Span, outputPixel: number): Tap[] {
  const shift = slides(axis) ? outputPixel : 0;
  const position = positionOf(axis, extent, outputPixel - shift);
  const [start, end] = tapsAround(axis, position);
  const taps: Tap[] = [];
  let total = 0;
  for (let pixel = start; pixel < end; pixel++) {
    const weight = KERNELS[axis.kernel].weight(Math.abs(pixel + 0.5 - position) / axis.width);
    if (Math.abs(weight) > 1e-12) taps.push({ pixel: pixel + shift, weight });
    total += weight;
  }
  const heaviest = taps.reduce((a, b) => (b.weight > a.weight ? b : a));
  const others = taps
    .filter((tap) => tap !== heaviest)
    .map(({ pixel, weight }) => ({ pixel, weight: Math.fround(weight / total) }));
  const sum = others.reduce((sum, tap) => Math.fround(sum + tap.weight), 0);
  return [...others, { pixel: heaviest.pixel, weight: 1 - sum }];
}
