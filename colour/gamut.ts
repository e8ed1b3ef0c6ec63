import { type Chromaticities, chromaticitiesOf, D65_XY, PRIMARIES, type XY } from "./primaries.ts";

export type Triple<T = number> = readonly [T, T, T];

/** 3 × 3, by rows. */
export type Matrix = Triple<Triple>;

/** The matrix from linear RGB to CIE XYZ, adapted so that its white lands on D65. */
export type Gamut = Matrix;

export const triple = <T>(make: (index: 0 | 1 | 2) => T): Triple<T> => [make(0), make(1), make(2)];

export const dot = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Triple, b: Triple): Triple =>
  triple((i) => a[(i + 1) % 3]! * b[(i + 2) % 3]! - a[(i + 2) % 3]! * b[(i + 1) % 3]!);
export const apply = (matrix: Matrix, vector: Triple): Triple => [
  dot(matrix[0], vector),
  dot(matrix[1], vector),
  dot(matrix[2], vector),
];
const diagonal = (scale: Triple): Matrix => triple((row) => triple((column) => (row === column ? scale[row] : 0)));

const columnOf = (matrix: Matrix, at: 0 | 1 | 2): Triple => [matrix[0][at], matrix[1][at], matrix[2][at]];
export const transpose = (matrix: Matrix): Matrix => [columnOf(matrix, 0), columnOf(matrix, 1), columnOf(matrix, 2)];

export function multiply(a: Matrix, b: Matrix): Matrix {
  const columns = transpose(b);
  return [apply(columns, a[0]), apply(columns, a[1]), apply(columns, a[2])];
}

export function invert([a, b, c]: Matrix): Matrix {
  const adjugate = transpose([cross(b, c), cross(c, a), cross(a, b)]);
  const determinant = dot(a, cross(b, c));
  return triple((row) => triple((column) => adjugate[row][column] / determinant));
}

/** False for primaries that lie on one line, or are not numbers. */
export const isUsable = (gamut: Gamut): boolean => invert(gamut).flat().every(Number.isFinite);

const toXYZ = ([x, y]: XY): Triple => [x, y, 1 - x - y];
export const whiteOf = (white: XY): Triple => triple((index) => toXYZ(white)[index] / white[1]);

export const D65: Triple = whiteOf(D65_XY);

const BRADFORD: Matrix = [
  [0.8951, 0.2664, -0.1614],
  [-0.7502, 1.7135, 0.0367],
  [0.0389, -0.0685, 1.0296],
];

/** Chromatic adaptation between two whites given as XYZ. */
export function adaptation(from: Triple, to: Triple, cones: Matrix = BRADFORD): Matrix {
  const gains = triple((cone) => dot(cones[cone], to) / dot(cones[cone], from));
  return multiply(invert(cones), multiply(diagonal(gains), cones));
}

/** The matrix from linear RGB to CIE XYZ, with no change of white. */
export function unadaptedGamut({ red, green, blue, white }: Chromaticities): Matrix {
  const primaries = transpose([toXYZ(red), toXYZ(green), toXYZ(blue)]);
  return multiply(primaries, diagonal(apply(invert(primaries), whiteOf(white))));
}

export const gamutOf = (primaries: Chromaticities): Gamut =>
  multiply(adaptation(whiteOf(primaries.white), D65), unadaptedGamut(primaries));

export const gamutOfPoints = (points: readonly number[]): Gamut => gamutOf(chromaticitiesOf(points));

/** Files store primaries to three or four places, so one gamut is spelt in many slightly different ways. */
const SPELLING_TOLERANCE = 1e-3;

export function isSameGamut(a: Gamut, b: Gamut, tolerance = SPELLING_TOLERANCE): boolean {
  const other = b.flat();
  return a.flat().every((value, index) => Math.abs(value - other[index]!) < tolerance);
}

/** Null where there is nothing to do. */
export const matrixBetween = (from: Gamut, to: Gamut): Matrix | null =>
  isSameGamut(from, to) ? null : multiply(invert(to), from);

export const XYZ_GAMUT: Gamut = diagonal([1, 1, 1]);
export const REC_709 = gamutOf(PRIMARIES.rec709);
export const ACES_AP0 = gamutOf(PRIMARIES.ap0);
export const ACES_AP1 = gamutOf(PRIMARIES.ap1);

const CAT02: Matrix = [
  [0.7328, 0.4296, -0.1624],
  [-0.7036, 1.6975, 0.0061],
  [0.003, 0.0136, 0.9834],
];

/** Most camera makers define their gamuts by a matrix to ACES, which they adapt with CAT02 and not with Bradford. */
export function gamutThroughAces(primaries: Chromaticities): Gamut {
  const aces = whiteOf(PRIMARIES.ap0.white);
  return multiply(adaptation(aces, D65), multiply(adaptation(D65, aces, CAT02), gamutOf(primaries)));
}
