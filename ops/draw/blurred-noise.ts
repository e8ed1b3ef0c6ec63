import { type Box, blur, boxes, defineStage, type Image, type XY } from "bipack/sdk";
import { SIZE_PER_SIGMA } from "../filter/sigma.ts";
import { fillByBlocks } from "./noise-blocks.ts";

const REACH_IN_SIGMAS = 5;

/** Noise is unrelated to any other that differs in one of these. */
export interface NoiseKey {
  readonly seed: number;
  readonly time: number;
  readonly part: number;
}

export const whiteNoise = defineStage<NoiseKey>({
  compute({ params: { seed, time, part }, output }) {
    fillByBlocks(output, (loops, place) => loops.whiteNoise(...place, seed, time, part));
  },
});

/** What a Gaussian blur along one axis leaves of white noise's variance. */
function varianceAfterBlur(sigma: number): number {
  let [sum, squares] = [1, 1];
  for (let offset = 1; offset <= sigma * REACH_IN_SIGMAS; offset++) {
    const weight = Math.exp(-0.5 * (offset / sigma) ** 2);
    sum += 2 * weight;
    squares += 2 * weight * weight;
  }
  return squares / (sum * sum);
}

/** White noise in A, blurred by a size in pixels, and the gain that gives it a deviation of 1 within `box`. */
export function blurredNoise(blank: Image, box: Box, size: XY, key: NoiseKey): { noise: Image; gain: number } {
  const [sigmaX, sigmaY] = [size[0] / SIZE_PER_SIGMA, size[1] / SIZE_PER_SIGMA];
  const around = boxes.grow(box, sigmaX * REACH_IN_SIGMAS, sigmaY * REACH_IN_SIGMAS);
  const white = blank.compute(whiteNoise, key, { box: around, channels: ["A"] });
  return {
    noise: blur(white, size, "repeat"),
    gain: 1 / Math.sqrt(varianceAfterBlur(sigmaX) * varianceAfterBlur(sigmaY)),
  };
}
