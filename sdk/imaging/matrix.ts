/**
 * Three rows of three, taking the point (x, y, 1) to (x′w, y′w, w). With perspective, points where w is not above 0
 * lie behind the horizon and are not shown.
 */
export type Matrix = readonly [number, number, number, number, number, number, number, number, number];

const identity: Matrix = Object.freeze([1, 0, 0, 0, 1, 0, 0, 0, 1] as const);

const move = (x: number, y: number): Matrix => [1, 0, x, 0, 1, y, 0, 0, 1];
const scale = (x: number, y: number): Matrix => [x, 0, 0, 0, y, 0, 0, 0, 1];

/** Anticlockwise, about the origin. */
function rotate(degrees: number): Matrix {
  const radians = ((degrees % 360) * Math.PI) / 180;
  const exact = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value);
  const [cos, sin] = [exact(Math.cos(radians)), exact(Math.sin(radians))];
  return [cos, -sin, 0, sin, cos, 0, 0, 0, 1];
}

function follow(first: Matrix, second: Matrix): Matrix {
  const at = (row: number, column: number): number =>
    second[row * 3]! * first[column]! +
    second[row * 3 + 1]! * first[column + 3]! +
    second[row * 3 + 2]! * first[column + 6]!;
  return [at(0, 0), at(0, 1), at(0, 2), at(1, 0), at(1, 1), at(1, 2), at(2, 0), at(2, 1), at(2, 2)];
}

/** The matrix that does each of `steps` in turn. */
const chain = (...steps: readonly Matrix[]): Matrix => steps.reduce(follow, identity);

/** Undefined for a matrix that flattens the picture, or is not finite. */
function invert([a, b, c, d, e, f, g, h, i]: Matrix): Matrix | undefined {
  const determinant = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  const cross = (p: number, q: number, r: number, s: number): number => (p * q - r * s) / determinant;
  // biome-ignore format: three rows of three
  const inverse: Matrix = [
    cross(e, i, f, h), cross(c, h, b, i), cross(b, f, c, e),
    cross(f, g, d, i), cross(a, i, c, g), cross(c, d, a, f),
    cross(d, h, e, g), cross(b, g, a, h), cross(a, e, b, d),
  ];
  return Number.isFinite(determinant) && inverse.every(Number.isFinite) ? inverse : undefined;
}

/** Where a matrix takes a point. One that is behind the horizon goes far away. */
export function moveBy(m: Matrix, [x, y]: readonly [number, number]): readonly [number, number] {
  const w = Math.max(m[6] * x + m[7] * y + m[8], 1e-9);
  return [(m[0] * x + m[1] * y + m[2]) / w, (m[3] * x + m[4] * y + m[5]) / w];
}

export const matrices = { identity, move, scale, rotate, chain, invert };
