import { blur, boxes, defineOp, knob, type PixelFunction, port, sizeInPixels, Value } from "bipack/sdk";
import { lumaOf, toUnit } from "../color/measures.ts";
import { dilateByDisc, discStages } from "../filter/disc-extremes.ts";
import { fillStages, spreadKnown } from "../repair/fill-holes.ts";
import { imageOf } from "../shared/images.ts";
import { complement, ramp } from "./estimate/maths.ts";
import { eachOfRgb } from "./spill.ts";

/** A pixel becomes solid over this much alpha, so that grain cannot flip it from frame to frame. */
const EASE = 0.05;
/** The share of `reach` over which the new colour fades out. */
const FADE = 0.5;

interface Extension {
  readonly detail: number;
  readonly weights: readonly [number, number, number];
  readonly premultiply: boolean;
  readonly hasReach: boolean;
}

const solidPixels: PixelFunction<number, "image"> = ({ image: { a } }, solid) => ({
  a: ramp(a, solid.sub(EASE).max(0), solid),
});

/** Its alpha is 1, so the alpha of a fill says whether anything solid was found. */
const straighten: PixelFunction<undefined, "image"> = ({ image }) => ({
  ...eachOfRgb((part) => image.a.gt(0).select(image[part].div(image.a), 0)),
  a: 1,
});

const extend: PixelFunction<Extension, "in" | "straight" | "solid" | "fill" | "reached"> = (
  { in: pixel, straight, solid, fill, reached },
  { detail, weights, premultiply, hasReach },
) => {
  const amount = fill.a.gt(0).select(complement(solid.a).mul(hasReach ? toUnit(reached.a) : 1), 0);
  const [own, filled] = [Value.of(0).max(lumaOf(straight, weights)), lumaOf(fill, weights)];
  const gain = pixel.a
    .gt(0)
    .and(filled.gt(0))
    .select(Value.of(1).lerp(own.div(filled), detail), 1);
  return eachOfRgb((part) => {
    const colour = fill[part].mul(gain);
    return premultiply ? pixel[part].lerp(colour.mul(pixel.a), amount) : straight[part].lerp(colour, amount);
  });
};

export const EdgeExtend = defineOp({
  name: "EdgeExtend",
  doc:
    "Pushes the colour of a premultiplied element's solid part out through its soft edge, in place of the rim that a " +
    "screen or an old background left there. Alpha and the solid pixels stay as they are.",
  kind: "merge",
  inputs: { in: port.image() },
  knobs: {
    solid: knob.number(0.98, { min: 0.01, max: 1, slider: [0.5, 1], doc: "Alpha from this up is solid." }),
    shrink: knob.number(0, {
      min: 0,
      max: 2000,
      slider: [0, 10],
      doc: "How many pixels of the solid part's own rim are replaced too, as in Erode.",
    }),
    reach: knob.number(null, {
      min: 0,
      max: 2000,
      slider: [0, 100],
      doc: "How many pixels the colour travels, so that stray hairs and smoke keep theirs. Unset, it has no limit.",
    }),
    detail: knob.number(0, {
      min: 0,
      max: 1,
      slider: [0, 1],
      doc: "How much of its own brightness the edge keeps. At 1, only its hue and saturation change.",
    }),
    premultiply: knob.boolean(true, {
      doc: "Off, the colour is left straight and runs on beyond the matte, ready for a wider one.",
    }),
  },
  samples: [
    { solid: 0.7, shrink: 2 },
    { solid: 0.6, reach: 8, detail: 0.5, premultiply: false },
  ],
  stages: [...fillStages, ...discStages],
  describe({ inputs, knobs: { solid: level, shrink, reach, detail, premultiply }, settings, log }) {
    if (boxes.isEmpty(inputs.in.box)) return inputs.in;
    if (!inputs.in.channels.includes("A")) {
      log.warn("its input has no alpha, so it has no edge to extend");
      return inputs.in;
    }
    const box = premultiply ? inputs.in.box : boxes.union(inputs.in.box, boxes.ofFormat(inputs.in.format));
    const image = inputs.in.with({ box });
    const solid = dilateByDisc(imageOf({ image }, solidPixels, level), -shrink, image.edges);
    const straight = imageOf({ image }, straighten);
    const grown = dilateByDisc(solid, (reach ?? 0) * (1 - FADE / 2), "repeat");
    const reached = blur(grown, sizeInPixels(((reach ?? 0) * FADE) / 3, image.format), "repeat");
    const extension = { detail, weights: settings.luma, premultiply, hasReach: reach !== null };
    return image.map(extend, extension, {
      inputs: { straight, solid, fill: spreadKnown(straight, solid), reached },
      box,
    });
  },
});
