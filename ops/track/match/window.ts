import { type Box, boxes, type ImageReader, type XY } from "bipack/sdk";

/** Grey values, bottom row first. */
export interface Grid {
  readonly values: Float32Array;
  readonly width: number;
  readonly height: number;
}

/** Where a pattern lies: its point (u, v) is at `at` + (a·u + b·v, c·u + d·v). */
export interface Pose {
  readonly at: XY;
  readonly shape: readonly [a: number, b: number, c: number, d: number];
}

export type Planes = readonly [Float32Array, Float32Array, Float32Array];
/** The weights of R, G and B in a grey value. */
export type Mix = readonly [number, number, number];

/** The part of a frame that a track looks at. */
export interface Window extends Grid {
  readonly box: Box;
}

/** The whole pixels of the format within `reach` of any of the places, and those that sampling them touches. */
export function boxAround(image: ImageReader, places: readonly XY[], reach: number): Box {
  const around = places.map(([x, y]): Box => [Math.floor(x), Math.floor(y), Math.ceil(x) + 1, Math.ceil(y) + 1]);
  return boxes.intersect(boxes.grow(around.reduce(boxes.union), Math.ceil(reach) + 3), boxes.ofFormat(image.format));
}

export async function readPlanes(image: ImageReader, box: Box): Promise<Planes> {
  const planes = await Promise.all([image.plane("R", box), image.plane("G", box), image.plane("B", box)]);
  for (const plane of planes) for (let at = 0; at < plane.length; at++) if (!Number.isFinite(plane[at])) plane[at] = 0;
  return planes;
}

/** The mix with the most contrast, so that a marker that differs from its ground only in hue still shows. */
export function bestMix(planes: Planes): Mix {
  const centred = planes.map((plane) => {
    const mean = plane.reduce((sum, value) => sum + value, 0) / plane.length;
    return plane.map((value) => value - mean);
  });
  const dot = (a: ArrayLike<number>, b: readonly number[] | Float32Array): number => {
    let sum = 0;
    for (let at = 0; at < a.length; at++) sum += a[at]! * b[at]!;
    return sum;
  };
  const covariance = centred.map((a) => centred.map((b) => dot(a, b)));
  const sizes = covariance.map((row) => Math.hypot(...row));
  let mix = covariance[sizes.indexOf(Math.max(...sizes))]!;
  for (let round = 0; round < 8; round++) {
    const next = covariance.map((row) => dot(row, mix));
    mix = next.map((value) => value / (Math.hypot(...next) || 1));
  }
  return [mix[0]!, mix[1]!, mix[2]!];
}

export function windowOf([r, g, b]: Planes, box: Box, [ofR, ofG, ofB]: Mix): Window {
  const values = new Float32Array(r.length);
  for (let at = 0; at < values.length; at++) values[at] = ofR * r[at]! + ofG * g[at]! + ofB * b[at]!;
  return { values, box, width: boxes.width(box), height: boxes.height(box) };
}

/**
 * The value at a place, or NaN beyond the window. The cubic B-spline softens a little, and by the same amount at every
 * fraction of a pixel, so grain does not draw a match towards half pixels as it does with a sharper filter.
 */
function sample({ values, box, width, height }: Window, x: number, y: number): number {
  const u = x - box[0] - 0.5;
  const v = y - box[1] - 0.5;
  if (!(u >= 1 && v >= 1 && u < width - 2 && v < height - 2)) return Number.NaN;
  const s = u - Math.floor(u);
  const t = v - Math.floor(v);
  const at = Math.floor(v) * width + Math.floor(u);
  const w0 = outer(1 - s);
  const w1 = inner(s);
  const w3 = outer(s);
  const w2 = 1 - w0 - w1 - w3;
  const row = (middle: number): number =>
    w0 * values[middle - 1]! + w1 * values[middle]! + w2 * values[middle + 1]! + w3 * values[middle + 2]!;
  return (
    outer(1 - t) * row(at - width) +
    inner(t) * row(at) +
    inner(1 - t) * row(at + width) +
    outer(t) * row(at + 2 * width)
  );
}

const outer = (t: number): number => (t * t * t) / 6;
const inner = (t: number): number => 2 / 3 + t * t * (t / 2 - 1);

/** The square of side 2 × `radius` + 1 that a pose covers. */
export function cutOut(window: Window, { at: [x, y], shape: [a, b, c, d] }: Pose, radius: number): Float32Array {
  const values = new Float32Array((2 * radius + 1) ** 2);
  let at = 0;
  for (let v = -radius; v <= radius; v++) {
    for (let u = -radius; u <= radius; u++) values[at++] = sample(window, x + a * u + b * v, y + c * u + d * v);
  }
  return values;
}
