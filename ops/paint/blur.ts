import { type Box, boxes, type XY } from "bipack/sdk";
import { loops } from "./loops.ts";
import type { Mark } from "./mark.ts";
import { copy, originOf, planeOf, type Scratch, type Sheet } from "./sheets.ts";

/** As in Blur, σ is the size over this. */
const SIZE_IN_SIGMAS = 2.4;
/** In pixels. The work for each pixel grows with the size, so a larger blur is held to this. */
const LARGEST_BLUR = 480;

const sigmaOf = ({ radius, strength, tip }: Mark, axis: 0 | 1): number =>
  Math.min(LARGEST_BLUR, 2 * radius * strength * tip.reach[axis]) / SIZE_IN_SIGMAS;

/** How far a blur reads, across and up. */
export const apronOf = (mark: Mark): XY => [Math.ceil(3 * sigmaOf(mark, 0)), Math.ceil(3 * sigmaOf(mark, 1))];

/** The middle of a Gaussian, and one side of it. */
function weightsOf(sigma: number, radius: number): Float32Array {
  const weights = new Float32Array(radius + 1).map((_, at) => (at === 0 ? 1 : Math.exp(-0.5 * (at / sigma) ** 2)));
  const sum = 2 * weights.reduce((total, weight) => total + weight) - 1;
  return weights.map((weight) => weight / sum);
}

/** Fills these pieces of `result` with the canvas, blurred. */
export function blurInto(
  result: Sheet,
  pieces: readonly Box[],
  canvas: Sheet,
  mark: Mark,
  scratch: Scratch,
  checkCancelled: () => void,
): void {
  const [across, up] = apronOf(mark);
  const acrossWeights = scratch.put(weightsOf(sigmaOf(mark, 0), across));
  const upWeights = scratch.put(weightsOf(sigmaOf(mark, 1), up));
  for (const piece of pieces) {
    checkCancelled();
    scratch.briefly(() => {
      const around = scratch.sheet(boxes.grow(piece, across, up), 1);
      const { origin, stride, box } = scratch.sheet(boxes.grow(piece, across, 0), 1);
      for (let plane = 0; plane < canvas.count; plane++) {
        copy(around, around.box, planeOf(canvas, plane));
        loops().convolve(origin, stride, ...box, around.origin, around.stride, around.stride, upWeights, up);
        loops().convolve(originOf(result, plane), result.stride, ...piece, origin, stride, 4, acrossWeights, across);
      }
    });
  }
}
