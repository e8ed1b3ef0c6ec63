// How far out of focus each pixel is, from its depth.
import { type Box, defineStage, type Image, type PixelFunction, type Value, type XY } from "bipack/sdk";

export const DEPTH_MATHS = ["depth", "1/z", "far-is-0", "far-is-1"] as const;

export interface Optics {
  readonly math: (typeof DEPTH_MATHS)[number];
  readonly depth: string;
  /** The ends of the sharp range, in the depth channel's units. With a `picked` depth, they are measured from that. */
  readonly low: number;
  readonly high: number;
  readonly isPicked: boolean;
  readonly size: number;
  readonly limit: number;
}

/** By the way depth is stored: the radius at `z`, where `f` is the nearest value that is sharp. In front, it is negative. */
const RADII: Readonly<Record<Optics["math"], (z: Value, f: Value, size: Value) => Value>> = {
  depth: (z, f, size) => z.gt(0).select(size.sub(size.mul(f.div(z))), size),
  "1/z": (z, f, size) => z.gt(0).select(size.sub(size.mul(z.div(f))), size),
  "far-is-0": (z, f, size) => z.isNaN().select(size, size.mul(f.sub(z))),
  "far-is-1": (z, f, size) => z.isNaN().select(size, size.mul(z.sub(f))),
};

export const signedRadius: PixelFunction<Optics, "in" | "picked"> = ({ in: pixel, picked }, optics) => {
  const { math, depth, low, high, isPicked, size, limit } = optics;
  const z = pixel.channel(depth);
  const focus = picked.channel(depth);
  const nearestSharp = isPicked ? z.clamp(low.add(focus), high.add(focus)) : z.clamp(low, high);
  return { r: z.eq(nearestSharp).select(0, RADII[math](z, nearestSharp, size).clamp(limit.neg(), limit)) };
};

export const pixelAt = ([x, y]: XY): Box => [Math.floor(x), Math.floor(y), Math.floor(x) + 1, Math.floor(y) + 1];

/** Renderers mark the sky with infinity, and the focus must be a number that a knob can hold. */
export const asFocus = (depth: number): number => Math.min(Math.max(depth || 0, 0), 1e30);

export const pickStage = defineStage<Box>({
  needs: ({ params: box }) => ({ in: { box } }),
  compute({ inputs, output }): void {
    for (const channel of output.channels) output.plane(channel).fill(asFocus(inputs.in.plane(channel)[0]!));
  },
});

/** The depth at one point of the image, all over `box`. */
export const pickedDepth = (image: Image, depth: string, point: XY, box: Box): Image =>
  image.compute(pickStage, pixelAt(point), { box, channels: [depth] });
