import { type Lifted, OpError } from "bipack/sdk";
import { apply, invert, isUsable, type Matrix, multiply, type Triple, triple } from "../gamut.ts";
import { transform } from "../map-colours.ts";
import { defineOperation, type Operation, type Operations, type Rgb, undoEachOther } from "./operation.ts";

/** matrix × rgb + offset. */
interface Affine {
  readonly matrix: Matrix;
  readonly offset: Triple | null;
}

const NO_OFFSET: Triple = [0, 0, 0];
/** Published matrices that undo each other do so only to about this. */
const IDENTITY_TOLERANCE = 1e-6;

function throughAffine(rgb: Rgb, { matrix, offset }: Lifted<Affine>): Rgb {
  const product = transform(rgb, matrix);
  return offset ? triple((index) => product[index].add(offset[index])) : product;
}

function inverseAffine({ matrix, offset }: Affine): Affine {
  if (!isUsable(matrix)) throw new OpError("a matrix that flattens the colours has no inverse");
  const inverse = invert(matrix);
  return { matrix: inverse, offset: offset && triple((index) => -apply(inverse, offset)[index]) };
}

const forwardForm = ({ params, isInverse }: Operation<Affine>): Affine => (isInverse ? inverseAffine(params) : params);

function product(first: Affine, second: Affine): Operation {
  const moved = apply(second.matrix, first.offset ?? NO_OFFSET);
  return matrixOperation(
    multiply(second.matrix, first.matrix),
    triple((index) => moved[index] + (second.offset?.[index] ?? 0)),
  );
}

const affine = defineOperation<Affine>("matrix", {
  forward: throughAffine,
  inverse: throughAffine,
  prepareInverse: inverseAffine,
  isIdentity: ({ matrix, offset }) =>
    offset === null &&
    matrix.every((row, y) => row.every((value, x) => Math.abs(value - Number(x === y)) <= IDENTITY_TOLERANCE)),
  join: (first, second) => (undoEachOther(first, second) ? [] : [product(forwardForm(first), forwardForm(second))]),
});

export const matrixOperation = (matrix: Matrix, offset: Triple = NO_OFFSET): Operation =>
  affine({ matrix, offset: offset.some((value) => value !== 0) ? offset : null });

/** What simplified operations multiply by, if that is all that they do. */
export function matrixOf([only = scaleOperation([1, 1, 1]), ...others]: Operations): Matrix | undefined {
  if (others.length > 0 || only.kind !== "matrix") return undefined;
  const { matrix, offset } = forwardForm(only as Operation<Affine>);
  return offset ? undefined : matrix;
}

/** gain × rgb + offset, for each channel. */
export const scaleOperation = (gain: Triple, offset?: Triple): Operation =>
  matrixOperation(
    triple((row) => triple((column) => (row === column ? gain[row] : 0))),
    offset,
  );

export const gainOperation = (gain: number, offset = 0): Operation =>
  scaleOperation([gain, gain, gain], [offset, offset, offset]);
