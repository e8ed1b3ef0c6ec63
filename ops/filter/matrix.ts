import { defineOp, knob, OpError, port, z } from "bipack/sdk";
import { convolve, convolveStage } from "./convolve.ts";
import { kernelOf, normalised } from "./kernel.ts";

const LONGEST_SIDE = 31;
const written = z.union([z.array(z.array(z.number())), z.array(z.number())]);

function rowsOf(matrix: z.infer<typeof written>): number[][] {
  const weights = matrix.flat();
  const height = Array.isArray(matrix[0]) ? matrix.length : Math.sqrt(weights.length);
  const width = weights.length / height;
  const isSide = (length: number): boolean => length % 2 === 1 && length <= LONGEST_SIDE;
  if (matrix.some((row) => Array.isArray(row) && row.length !== width))
    throw new OpError("its rows must all have the same length", { knob: "matrix" });
  if (!isSide(width) || !isSide(height)) {
    const shape = Array.isArray(matrix[0]) ? `${width}×${height}` : `a list of ${weights.length}`;
    throw new OpError(`it is ${shape}; its sides must be odd and at most ${LONGEST_SIDE}, such as 3×3`, {
      knob: "matrix",
    });
  }
  if (!weights.every((weight) => Number.isFinite(Math.fround(weight))))
    throw new OpError("it must hold finite numbers", { knob: "matrix" });
  return Array.from({ length: height }, (_, row) => weights.slice(row * width, (row + 1) * width));
}

export const Matrix = defineOp({
  name: "Matrix",
  doc: "Convolves the image with a small kernel: a lone pixel of 1 becomes the matrix, as it is written.",
  kind: "filter",
  inputs: { in: port.image() },
  knobs: {
    matrix: knob.json(
      [
        [0, 0, 0],
        [0, 1, 0],
        [0, 0, 0],
      ],
      written,
      {
        doc: `Rows of weights, top first, or one list for a square. Each side is odd, and at most ${LONGEST_SIDE}.`,
      },
    ),
    normalize: knob.boolean(false, { doc: "Divides by the sum of the weights, unless that is 0, to keep brightness." }),
  },
  samples: [
    {
      matrix: [
        [-2, -1, 0],
        [-1, 1, 1],
        [0, 1, 2],
      ],
    },
    { matrix: [[1, 1, 1, 1, 3]], normalize: true, edges: "black" },
  ],
  stages: [convolveStage],
  describe({ inputs, knobs, edges }) {
    const rows = rowsOf(knobs.matrix);
    const [reachX, reachY] = [rows[0]!.length >> 1, rows.length >> 1];
    const kernel = kernelOf([reachX, reachY], (x, y) => rows[reachY - y]![reachX + x]!);
    const scaled = normalised(kernel);
    // Weights such as 0.1, 0.2 and −0.3 miss 0 only by rounding.
    const isBalanced =
      Math.abs(scaled.divisor) <= 1e-6 * rows.flat().reduce((sum, weight) => sum + Math.abs(weight), 0);
    return convolve(inputs.in, knobs.normalize && !isBalanced ? scaled : kernel, edges);
  },
});
