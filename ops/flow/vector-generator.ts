import { defineOp, port } from "bipack/sdk";
import { flowStages, qualityKnob } from "./estimate.ts";
import { framesAround, withFoundLayers } from "./layers.ts";

export const VectorGenerator = defineOp({
  name: "VectorGenerator",
  doc:
    "Finds how each pixel moves, and adds the layers forward and backward: how far it is from its place at the next frame, " +
    "and at the one before, in pixels with y up. At an end of the footage, the missing one is the other reversed. " +
    "What lies within half of the matte's alpha is followed apart from the rest.",
  inputs: { in: port.image(), matte: port.image({ optional: true }) },
  knobs: { quality: qualityKnob },
  samples: [{ quality: "draft" }],
  stages: flowStages,
  frames: framesAround,
  describe: ({ inputs, knobs: { quality }, frame }) =>
    withFoundLayers({ picture: inputs.in, matte: inputs.matte, quality }, frame),
});
