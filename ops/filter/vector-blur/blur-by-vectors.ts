import { boxes, type Edges, type Image, type PixelFunction, Value } from "bipack/sdk";
import type { DEPTH_MATHS } from "../focus.ts";
import { CELL, marginStage, settleStage, streakStage } from "./stages.ts";

/** An op that calls `blurByVectors` lists these under `stages`. */
export const VECTOR_BLUR_STAGES = [settleStage, marginStage, streakStage];

export const LONGEST_STREAK = 256;

interface Depth {
  readonly channel: string;
  readonly math: (typeof DEPTH_MATHS)[number];
}

export interface VectorBlurOptions {
  /** The channels that hold each pixel's move, in pixels, with y up. */
  readonly u: string;
  readonly v: string;
  /** The image that has those channels; by default, the one that is blurred. */
  readonly vectors?: Image;
  /** A streak is its vector times this, and is centred on its pixel. For vectors of one frame, it is the shutter. */
  readonly scale: number;
  /** A channel of the blurred image. Without it, whatever moves faster is taken to be in front. */
  readonly depth?: Depth | undefined;
  /** No streak is longer, in pixels; `LONGEST_STREAK` by default. With black edges, the box grows by half of it. */
  readonly maxLength?: number;
  /** The warning to raise if a streak is cut short. */
  readonly tooLong?: string | undefined;
  /** By default, the image's own. */
  readonly edges?: Edges;
}

interface Reading extends Pick<VectorBlurOptions, "u" | "v"> {
  readonly half: number;
  readonly hasAlpha: boolean;
}

const halfStreaks: PixelFunction<Reading, "in" | "vectors"> = (inputs, { u, v, half, hasAlpha }) => ({
  r: inputs.vectors.channel(u).mul(half),
  g: inputs.vectors.channel(v).mul(half),
  a: hasAlpha ? inputs.in.a : Value.of(1),
});

/** By the way depth is stored, a number that is 0 or less at an infinite distance, and rises towards the camera. */
const NEARNESS: Readonly<Record<Depth["math"], (z: Value) => Value>> = {
  depth: (z) => z.gt(0).select(Value.of(1).div(z), 0),
  "1/z": (z) => z,
  "far-is-0": (z) => z,
  "far-is-1": (z) => Value.of(1).sub(z),
};

/** The nearness of the farthest solid thing. What is mostly clear must hide nothing, so it lies behind even that. */
const FARTHEST = 1e-30;

/** Distances are negative, so that the 0 outside an image's box is behind all else. */
const distances: PixelFunction<{ depth: Depth | null; hasAlpha: boolean }> = ({ in: pixel }, { depth, hasAlpha }) => {
  const nearness = depth ? NEARNESS[depth.math](pixel.channel(depth.channel)) : Value.of(0);
  const solid = nearness.gt(FARTHEST).select(nearness, FARTHEST);
  return { b: (hasAlpha ? pixel.a.ge(0.5).select(solid, pixel.a.gt(0).select(FARTHEST / 2, 0)) : solid).neg() };
};

/**
 * Motion blur: spreads each pixel of `image` along its vector. A streak runs beyond its surface's outline, and over
 * or under other surfaces by their depth. Vectors, depths and ids pass through.
 */
export function blurByVectors(image: Image, options: VectorBlurOptions): Image {
  const { u, v, vectors = image, scale, depth = null, maxLength = LONGEST_STREAK, edges = image.edges } = options;
  const channels = image.channels.filter(
    (name) => !["vector", "depth", "id"].includes(image.roles[name]!) && name !== depth?.channel,
  );
  if (scale === 0 || maxLength === 0 || channels.length === 0 || boxes.isEmpty(image.box)) return image;
  const { box } = image;
  const hasAlpha = image.channels.includes("A");
  const settled = image
    .map(halfStreaks, { u, v, half: scale / 2, hasAlpha }, { inputs: { vectors }, box })
    .compute(settleStage, { limit: maxLength / 2, advice: options.tooLong }, { channels: ["R", "G"] });
  const streaks = settled.shuffle({ B: [image.map(distances, { depth, hasAlpha }, { box }), "B"] });
  const margin = settled.computeValue(marginStage, undefined, { channels: ["R", "G"] });
  const reached = edges === "black" ? boxes.grow(box, Math.ceil(maxLength / 2) + 1) : box;
  const params = { margin, origin: [reached[0], reached[3]] as const, edges };
  return image.compute(streakStage, params, { inputs: { streaks }, box: reached, channels, rows: CELL });
}
