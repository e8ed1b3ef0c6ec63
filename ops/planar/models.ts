import { type Matrix, matrices, type XY } from "bipack/sdk";
import { project } from "../track/fit.ts";
import { LeastSquares } from "../track/solve.ts";

const only = (index: number): Matrix => matrices.identity.map((_, at) => Number(at === index)) as unknown as Matrix;

export const MODELS = ["translate", "similarity", "affine", "perspective"] as const;
export type Model = (typeof MODELS)[number];

/** A model's matrices are the identity plus any amounts of these. */
export function freedomsOf(model: Model, pixelAspect = 1): Matrix[] {
  const entries = {
    translate: [2, 5],
    similarity: [2, 5],
    affine: [0, 1, 2, 3, 4, 5],
    perspective: [0, 1, 2, 3, 4, 5, 6, 7],
  };
  const scale: Matrix = [1, 0, 0, 0, 1, 0, 0, 0, 0];
  const turn: Matrix = [0, -1 / pixelAspect, 0, pixelAspect, 0, 0, 0, 0, 0];
  return [...entries[model].map(only), ...(model === "similarity" ? [scale, turn] : [])];
}

/** Fills `terms` with how far a little of each freedom moves the place (x, y) along the direction (u, v). */
export function fillTerms(
  terms: Float64Array,
  freedoms: readonly Matrix[],
  x: number,
  y: number,
  u: number,
  v: number,
): void {
  for (let at = 0; at < freedoms.length; at++) {
    const m = freedoms[at]!;
    terms[at] =
      u * (m[0] * x + m[1] * y + m[2]) + v * (m[3] * x + m[4] * y + m[5]) - (u * x + v * y) * (m[6] * x + m[7] * y);
  }
}

export const matrixOf = (freedoms: readonly Matrix[], amounts: readonly number[]): Matrix =>
  matrices.identity.map((start, entry) =>
    freedoms.reduce((sum, freedom, at) => sum + freedom[entry]! * amounts[at]!, start),
  ) as unknown as Matrix;

/** The matrix of a model that moves some places most nearly as `matrix` does. */
export function simplified(matrix: Matrix, places: readonly XY[], model: Model, pixelAspect: number): Matrix {
  if (model === "perspective") return matrix;
  const freedoms = freedomsOf(model, pixelAspect);
  const [problem, terms] = [new LeastSquares(freedoms.length), new Float64Array(freedoms.length)];
  for (const place of places) {
    const moved = project(matrix, place);
    for (const axis of [0, 1] as const) {
      fillTerms(terms, freedoms, ...place, 1 - axis, axis);
      problem.add(terms, moved[axis] - place[axis]);
    }
  }
  // Places in one line leave a stretch across it open, and there is then none.
  for (const at of freedoms.keys()) problem.pull(at, 0, 1e-6);
  return matrixOf(freedoms, problem.solve()!);
}
