import type { XYZ } from "../../../sdk/knobs.ts";
import type { Matrix4 } from "../../../sdk/space/matrix4.ts";

export type AxisIndex = 0 | 1 | 2;

export const AXES: readonly AxisIndex[] = [0, 1, 2];
export const ZERO: XYZ = [0, 0, 0];

export const xyz = (part: (axis: AxisIndex) => number): XYZ => [part(0), part(1), part(2)];

/** `from`, and then `times` the step. */
export const plus = (from: XYZ, step: XYZ, times: number = 1): XYZ => xyz((axis) => from[axis] + step[axis] * times);
export const minus = (a: XYZ, b: XYZ): XYZ => plus(a, b, -1);
export const dot = (a: XYZ, b: XYZ): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const lengthOf = (vector: XYZ): number => Math.hypot(...vector);
export const unit = (vector: XYZ): XYZ => plus(ZERO, vector, 1 / (lengthOf(vector) || 1));

/** The other two axes, in the order that a turn about this one takes them. */
export const othersOf = (axis: AxisIndex): [AxisIndex, AxisIndex] => [AXES[(axis + 1) % 3]!, AXES[(axis + 2) % 3]!];

/** Where a matrix takes a step of 1 along an axis or, for 3, the origin. */
export const columnOf = (matrix: Matrix4, column: AxisIndex | 3): XYZ => xyz((row) => matrix[row * 4 + column]!);

/** The matrix that has these steps for its axes. */
export const matrixOf = (x: XYZ, y: XYZ, z: XYZ, origin: XYZ): Matrix4 => [
  ...AXES.flatMap((row) => [x[row], y[row], z[row], origin[row]]),
  ...[0, 0, 0, 1],
];

export function isMirror(matrix: Matrix4): boolean {
  const [y, z] = [columnOf(matrix, 1), columnOf(matrix, 2)];
  const across: XYZ = [y[1] * z[2] - y[2] * z[1], y[2] * z[0] - y[0] * z[2], y[0] * z[1] - y[1] * z[0]];
  return dot(columnOf(matrix, 0), across) < 0;
}
