import { matrices } from "../imaging/matrix.ts";
import type { XYZ } from "../knobs.ts";

/** Sixteen numbers, by rows, taking the column (x, y, z, 1) to its new place. So the move is at 3, 7 and 11. */
export type Matrix4 = readonly number[];

const ORDERS = ["XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX"] as const;

/** The axes in the order of their turns: `ZXY` turns about z first, and about y last. */
export type RotationOrder = (typeof ORDERS)[number];

/** The knobs of an Axis. It scales and then turns about `pivot`, and then moves. */
export interface Placement {
  readonly translate: XYZ;
  readonly rotate: XYZ;
  readonly scaling: XYZ;
  readonly pivot: XYZ;
  readonly rot_order: RotationOrder;
}

const identity: Matrix4 = Object.freeze([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);

const move = ([x, y, z]: XYZ): Matrix4 => [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z, 0, 0, 0, 1];
const scale = ([x, y, z]: XYZ): Matrix4 => [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1];

const follow = (first: Matrix4, second: Matrix4): Matrix4 =>
  identity.map((_, at) => {
    let sum = 0;
    for (let step = 0; step < 4; step++) sum += second[(at & 12) + step]! * first[step * 4 + (at & 3)]!;
    return sum;
  });

/** The matrix that does each of `steps` in turn, so a child's comes before its parent's. */
const chain = (...steps: readonly Matrix4[]): Matrix4 => steps.reduce(follow, identity);

const axesOf = (order: RotationOrder): number[] => [...order].map((letter) => "XYZ".indexOf(letter));

function turnAbout(axis: number, degrees: number): Matrix4 {
  const [cos, , , sin] = matrices.rotate(degrees);
  const [from, to] = [(axis + 1) % 3, (axis + 2) % 3];
  return Object.assign([...identity], { [from * 5]: cos, [to * 5]: cos, [to * 4 + from]: sin, [from * 4 + to]: -sin });
}

/** Degrees about x, y and z, each anticlockwise as seen from that axis's tip. */
const rotate = (degrees: XYZ, order: RotationOrder = "ZXY"): Matrix4 =>
  chain(...axesOf(order).map((axis) => turnAbout(axis, degrees[axis]!)));

function compose(placement: Partial<Placement>): Matrix4 {
  const { translate = [0, 0, 0], scaling = [1, 1, 1], pivot = [0, 0, 0] } = placement;
  const turn = rotate(placement.rotate ?? [0, 0, 0], placement.rot_order);
  return chain(move([-pivot[0], -pivot[1], -pivot[2]]), scale(scaling), turn, move(pivot), move(translate));
}

/** The determinant of what is left without one row and one column, with its sign. */
function cofactor(m: Matrix4, row: number, column: number): number {
  const at = (down: number, across: number): number =>
    m[(down < row ? down : down + 1) * 4 + (across < column ? across : across + 1)]!;
  const term = (first: number): number => {
    const [second, third] = [(first + 1) % 3, (first + 2) % 3];
    return at(0, first) * (at(1, second) * at(2, third) - at(1, third) * at(2, second));
  };
  return (term(0) + term(1) + term(2)) * ((row + column) % 2 === 0 ? 1 : -1);
}

/** Undefined for a matrix that flattens space, or is not finite. */
function invert(m: Matrix4): Matrix4 | undefined {
  const adjugate = identity.map((_, at) => cofactor(m, at & 3, at >> 2));
  const determinant = m[0]! * adjugate[0]! + m[1]! * adjugate[4]! + m[2]! * adjugate[8]! + m[3]! * adjugate[12]!;
  const inverse = adjugate.map((value) => value / determinant);
  return Number.isFinite(determinant) && inverse.every(Number.isFinite) ? inverse : undefined;
}

/** The placement, with no pivot, that composes to a matrix which has no skew. A mirror gives x a negative scale. */
function decompose(m: Matrix4, order: RotationOrder = "ZXY"): Placement {
  const lengthOf = (column: number): number => Math.hypot(m[column]!, m[column + 4]!, m[column + 8]!);
  const scaling: XYZ = [lengthOf(0) * (cofactor(m, 3, 3) < 0 ? -1 : 1), lengthOf(1), lengthOf(2)];
  const at = (row: number, column: number): number => m[row * 4 + column]! / (scaling[column] || 1);
  const [i, j, k] = axesOf(order) as [number, number, number];
  const sign = (i + 1) % 3 === j ? 1 : -1;
  const middleCos = Math.hypot(at(i, i), at(j, i));
  // With the middle turn at 90 degrees the other two share an axis, and the first takes all of it.
  const isLocked = middleCos < 1e-9;
  const angles: [number, number, number] = [0, 0, 0];
  const set = (axis: number, sin: number, cos: number): void => {
    angles[axis] = (Math.atan2(sign * sin, cos) * 180) / Math.PI + 0;
  };
  set(j, -at(k, i), middleCos);
  if (isLocked) set(i, -at(j, k), at(j, j));
  else set(i, at(k, j), at(k, k));
  if (!isLocked) set(k, at(j, i), at(i, i));
  return { translate: [m[3]!, m[7]!, m[11]!], rotate: angles, scaling, pivot: [0, 0, 0], rot_order: order };
}

/** Where a matrix takes a point. Its last row is ignored. */
function apply(m: Matrix4, [x, y, z]: XYZ): XYZ {
  const row = (at: number): number => m[at]! * x + m[at + 1]! * y + m[at + 2]! * z + m[at + 3]!;
  return [row(0), row(4), row(8)];
}

export const matrices4 = { ORDERS, identity, move, scale, rotate, chain, invert, compose, decompose, apply };
