import { defineOp, knob, port } from "bipack/sdk";
import { blurByVectors, VECTOR_BLUR_STAGES } from "../filter/vector-blur/blur-by-vectors.ts";
import { flowStages, qualityKnob } from "./estimate.ts";
import { depthOf, framesAround, withFoundLayers } from "./layers.ts";

export const MotionBlur = defineOp({
  name: "MotionBlur",
  doc: "Adds motion blur to footage: a VectorGenerator and a VectorBlur in one. It adds no layer.",
  kind: "filter",
  inputs: { in: port.image(), matte: port.image({ optional: true }) },
  knobs: {
    quality: qualityKnob,
    shutter: knob.number(0.5, { min: 0, slider: [0, 2], doc: "How many frames the shutter stays open." }),
  },
  samples: [{ quality: "draft", shutter: 0 }],
  stages: [...flowStages, ...VECTOR_BLUR_STAGES],
  frames: framesAround,
  describe({ inputs: { in: picture, matte }, knobs: { quality, shutter }, frame, edges }) {
    const vectors = withFoundLayers({ picture, matte, quality }, frame);
    return blurByVectors(picture, {
      vectors,
      u: "forward.u",
      v: "forward.v",
      scale: shutter,
      depth: depthOf(picture),
      edges,
    });
  },
});
