// What Retime does with vectors.
import type { Image } from "bipack/sdk";
import { blurByVectors, VECTOR_BLUR_STAGES } from "../filter/vector-blur/blur-by-vectors.ts";
import { flowStages, scaleFlow } from "./estimate.ts";
import { inBetween, type Moving } from "./in-between.ts";
import { depthOf, type Footage, flowFrom, flowInLayer, hasLayer, WAYS, type Way, withLayer } from "./layers.ts";
import { splatStages } from "./splat.ts";

export const retimeStages = [...flowStages, ...splatStages, ...VECTOR_BLUR_STAGES];

/** The picture at `amount` of the way from `frame` to the next, blurred over `exposure` frames. */
export function movedFrame(footage: Footage, frame: number, amount: number, exposure: number): Image {
  const end = (at: number, way: Way): Moving => ({ picture: footage.picture.at(at), flow: flowFrom(footage, at, way) });
  const isWhole = amount === 0 || amount === 1;
  const { picture, flow } = isWhole
    ? end(frame + amount, amount === 0 ? 1 : -1)
    : inBetween(end(frame, 1), end(frame + 1, -1), amount);
  return blurByVectors(picture, { vectors: flow, u: "R", v: "G", scale: exposure, depth: depthOf(picture) });
}

/** Makes the picture's own vectors those of footage that plays at this speed, which is negative in reverse. */
export function withVectorsAt(picture: Image, speed: number): Image {
  return WAYS.reduce((sofar, way) => {
    const source = speed < 0 ? (-way as Way) : way;
    if (!hasLayer(picture, source)) return sofar;
    return withLayer(sofar, way, scaleFlow(flowInLayer(picture, source), Math.abs(speed)));
  }, picture);
}
