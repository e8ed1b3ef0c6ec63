import {
  boxes,
  channels,
  defineOp,
  type Edges,
  type Image,
  type KnobValues,
  knob,
  type PixelFunction,
  port,
} from "bipack/sdk";
import { type Layer, layersStage, widestOf } from "./depth-layers.ts";
import { irisKernel, irisKnobs } from "./iris.ts";

const depthKnobs = {
  z_channel: knob.channel("Z", {
    doc: "The distance from the camera. Outside the sharp range, 0 or less is infinitely far. It is not blurred.",
  }),
  focus: knob.number(1, {
    min: 0,
    slider: [0, 100],
    doc: "The distance that is sharp, in the units of the depth channel.",
  }),
  dof: knob.number(0, { min: 0, slider: [0, 20], doc: "The depth of the range around the focus that stays sharp." }),
  size: knob.number(10, {
    min: 0,
    slider: [0, 60],
    doc: "The blur's radius in pixels at an infinite distance, and at half the focus's.",
  }),
  max_size: knob.number(20, {
    min: 0,
    max: 256,
    slider: [0, 100],
    doc: "No radius is larger. A lower limit is quicker.",
  }),
  ...irisKnobs,
};

interface Optics {
  readonly depth: string;
  /** The ends of the sharp range. */
  readonly near: number;
  readonly far: number;
  readonly size: number;
  readonly limit: number;
}

/** Each layer's radius is a pixel more than the last one's or, if that is more, this many times it. */
const LAYER_RATIO = 1.15;

const signedRadius: PixelFunction<Optics> = ({ in: pixel }, { depth, near, far, size, limit }) => {
  const z = pixel.channel(depth);
  const nearestSharp = z.clamp(near, far);
  const radius = z.gt(0).select(size.sub(size.mul(nearestSharp.div(z))), size);
  return { r: z.eq(nearestSharp).select(0, radius.clamp(limit.neg(), limit)) };
};

/** Rising radii, above 0 and up to `limit`. */
function radiiUpTo(limit: number): number[] {
  const radii: number[] = [];
  for (let radius = 1; radius < limit - 0.25; radius = Math.max(radius + 1, Math.round(radius * LAYER_RATIO)))
    radii.push(radius);
  return [...radii, limit];
}

function zDefocus(
  image: Image,
  depth: string,
  knobs: KnobValues<typeof depthKnobs>,
  edges: Edges,
  factor: number,
): Image {
  const [size, limit] = [Math.min(knobs.size / factor, 1e30), knobs.max_size / factor];
  if (size < 1e-6 || limit <= 0.5 || boxes.isEmpty(image.box)) return image;
  const iris = { ...knobs, pixelAspect: image.format.pixelAspect };
  const inFront = radiiUpTo(limit).map((radius) => -radius);
  const layers = [...inFront.reverse(), 0, ...radiiUpTo(Math.min(size, limit))].map(
    (radius): Layer => ({ radius, kernel: irisKernel(Math.abs(radius), iris) }),
  );
  const optics = { depth, near: knobs.focus - knobs.dof / 2, far: knobs.focus + knobs.dof / 2, size, limit };
  // With black edges, the rim of empty space is what the stage repeats.
  const radii = image.map(signedRadius, optics, { box: boxes.grow(image.box, edges === "black" ? 1 : 0) });
  return image.compute(
    layersStage,
    { layers, edges },
    {
      inputs: { radii },
      box: edges === "black" ? widestOf(image.box, layers) : image.box,
      channels: image.channels.filter((name) => name !== depth),
    },
  );
}

export const ZDefocus = defineOp({
  name: "ZDefocus",
  doc:
    "Depth of field. A pixel at distance z spreads over a disc of radius size × |z − f| / z, where f is the nearest " +
    "distance that is sharp. A blurred foreground spreads over what is behind it; a blurred background stays behind. " +
    "Radii are blended from layers about 15% apart.",
  kind: "filter",
  inputs: { in: port.image() },
  knobs: depthKnobs,
  samples: [
    { focus: 1, dof: 0.2, size: 12, max_size: 12 },
    { z_channel: "G", focus: 0.5, size: 1e9, max_size: 2.5, blades: 5, edges: "black" },
  ],
  stages: [layersStage],
  describe({ inputs: { in: image }, knobs, edges, log }) {
    const [depth = knobs.z_channel] = channels.select(knobs.z_channel, image.channels);
    if (image.channels.length > 0 && !image.channels.includes(depth))
      log.warn(`its input has no channel ${depth}, so every depth is 0. Set z_channel`);
    const atSize = (source: Image, factor: number): Image => zDefocus(source, depth, knobs, edges, factor);
    return atSize(image, 1).withPreview(image, atSize);
  },
});
