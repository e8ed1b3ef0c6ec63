import { defineOp, type Edges, type Image, knob, port } from "bipack/sdk";
import { blendImages } from "../merge/blend-images.ts";
import { dilate, dilateStages } from "./extremes.ts";

/** The op that calls it must list `dilateStages`. */
export function erode(image: Image, size: number, edges: Edges): Image {
  const eroded = (radius: number): Image => dilate(image, [-radius, -radius], edges);
  const whole = Math.floor(size);
  if (whole === size) return eroded(size);
  return blendImages(eroded(whole), eroded(whole + 1), size - whole);
}

export const FilterErode = defineOp({
  name: "FilterErode",
  doc:
    "Shrinks bright areas by any distance, even a fraction of a pixel. It is the minimum over a square of radius " +
    "size, blended between the whole radii on either side. A negative size grows them.",
  kind: "filter",
  inputs: { in: port.image() },
  knobs: {
    size: knob.number(1, { min: -10_000, max: 10_000, slider: [-20, 20], doc: "How many pixels an edge moves in." }),
  },
  samples: [{ size: 3.5 }, { size: -0.25, edges: "black" }],
  stages: dilateStages,
  describe: ({ inputs, knobs, edges }) => erode(inputs.in, knobs.size, edges),
});
