import { boxes, type XY } from "bipack/sdk";
import { SIZE_PER_SIGMA } from "../filter/sigma.ts";
import type { Easel } from "./easel.ts";
import { loops } from "./loops.ts";
import type { Mark } from "./mark.ts";
import type { Pieces, Sheet } from "./scratch.ts";

/** In pixels. The work for each pixel grows with the size, so a larger blur is held to this. */
const LARGEST_BLUR = 480;

const sigmaOf = ({ radius, strength, tip }: Mark, axis: 0 | 1): number =>
  Math.min(LARGEST_BLUR, 2 * radius * strength * tip.reach[axis]) / SIZE_PER_SIGMA;

/** How far a blur reads, across and up. */
export const apronOf = (mark: Mark): XY => [Math.ceil(3 * sigmaOf(mark, 0)), Math.ceil(3 * sigmaOf(mark, 1))];

/** The middle of a Gaussian, and one side of it. */
function weightsOf(sigma: number, radius: number): Float32Array {
  const weights = new Float32Array(radius + 1).map((_, at) => (at === 0 ? 1 : Math.exp(-0.5 * (at / sigma) ** 2)));
  const sum = 2 * weights.reduce((total, weight) => total + weight) - 1;
  return weights.map((weight) => weight / sum);
}

/** Fills these pieces of `result` with the canvas, blurred. */
export function blurInto(result: Sheet, pieces: Pieces, mark: Mark, { canvas, scratch, checkCancelled }: Easel): void {
  const [across, up] = apronOf(mark);
  const acrossWeights = scratch.putFloats(weightsOf(sigmaOf(mark, 0), across));
  const upWeights = scratch.putFloats(weightsOf(sigmaOf(mark, 1), up));
  for (const piece of pieces.boxes) {
    checkCancelled();
    scratch.briefly(() => {
      const around = scratch.sheet(boxes.grow(piece, across, up), canvas.count);
      const halfDone = scratch.sheet(boxes.grow(piece, across, 0), canvas.count);
      loops().copy(around.at, scratch.pieces([around.box]).at, canvas.at, 0, 0);
      loops().convolve(halfDone.at, scratch.pieces([halfDone.box]).at, around.at, around.stride, upWeights, up);
      loops().convolve(result.at, scratch.pieces([piece]).at, halfDone.at, 4, acrossWeights, across);
    });
  }
}
