import { triple } from "../../gamut.ts";
import { matrixOperation } from "../../operations/matrix.ts";
import type { TransformReader } from "./reader.ts";

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export const readMatrix: TransformReader = (fields) => {
  const values = fields.numbers("matrix", 16) ?? IDENTITY;
  const offset = fields.numbers("offset", 4) ?? [0, 0, 0, 0];
  if ([3, 7, 11].some((place) => values[place] !== 0))
    throw fields.fault("a matrix that mixes alpha into the colours is not supported");
  const matrix = triple((row) => triple((column) => values[4 * row + column]!));
  return [
    matrixOperation(
      matrix,
      triple((index) => offset[index]!),
    ),
  ];
};
