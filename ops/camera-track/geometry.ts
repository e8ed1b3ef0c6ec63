export type Vector = readonly [x: number, y: number, z: number];
/** By rows. */
export type Rotation = readonly [Vector, Vector, Vector];

export const ORIGIN: Vector = [0, 0, 0];
export const UNTURNED: Rotation = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const sizeOf = (a: Vector): number => Math.sqrt(dot(a, a));
export const times = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const unit = (a: Vector): Vector => times(a, 1 / sizeOf(a));

/** a + b × `share`. */
export const plus = (a: Vector, b: Vector, share = 1): Vector => [
  a[0] + b[0] * share,
  a[1] + b[1] * share,
  a[2] + b[2] * share,
];
export const minus = (a: Vector, b: Vector): Vector => plus(a, b, -1);

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const middleOf = (places: readonly Vector[]): Vector =>
  places.reduce((total, place) => plus(total, place, 1 / places.length), ORIGIN);

/** Two unit vectors at right angles to a unit vector, and to each other. */
export function acrossOf(direction: Vector): readonly [Vector, Vector] {
  const first = unit(cross(direction, Math.abs(direction[0]) < 0.7 ? UNTURNED[0] : UNTURNED[1]));
  return [first, cross(direction, first)];
}

export const turn = (rotation: Rotation, a: Vector): Vector => [
  dot(rotation[0], a),
  dot(rotation[1], a),
  dot(rotation[2], a),
];

export const turnBack = (rotation: Rotation, a: Vector): Vector =>
  plus(plus(times(rotation[0], a[0]), rotation[1], a[1]), rotation[2], a[2]);

export const inverseOf = ([a, b, c]: Rotation): Rotation => [
  [a[0], b[0], c[0]],
  [a[1], b[1], c[1]],
  [a[2], b[2], c[2]],
];

/** The rotation that does `first`, and then `second`. */
export const chain = (first: Rotation, second: Rotation): Rotation => [
  turnBack(first, second[0]),
  turnBack(first, second[1]),
  turnBack(first, second[2]),
];

/** The turn about a vector, by its length in radians. */
export function turnAbout(vector: Vector): Rotation {
  const angle = sizeOf(vector);
  if (angle === 0) return UNTURNED;
  const [x, y, z] = times(vector, 1 / angle);
  const [cos, sin, rest] = [Math.cos(angle), Math.sin(angle), 1 - Math.cos(angle)];
  return [
    [cos + rest * x * x, rest * x * y - sin * z, rest * x * z + sin * y],
    [rest * x * y + sin * z, cos + rest * y * y, rest * y * z - sin * x],
    [rest * x * z - sin * y, rest * y * z + sin * x, cos + rest * z * z],
  ];
}

/** In radians. */
export function angleBetween(a: Rotation, b: Rotation): number {
  const distance = Math.hypot(...a.flatMap((row, index) => minus(row, b[index]!)));
  return 2 * Math.asin(Math.min(1, distance / Math.sqrt(8)));
}
