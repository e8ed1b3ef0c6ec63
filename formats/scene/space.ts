// What scene files need besides `matrices4`. A quaternion is x, y, z, w.
import { type Matrix4, matrices4, type XYZ } from "bipack/sdk";
import { mix } from "./keys.ts";

type Numbers = ArrayLike<number>;

export const xyz = (numbers: Numbers, start: number = 0): XYZ => [
  numbers[start]!,
  numbers[start + 1]!,
  numbers[start + 2]!,
];

export const placeOf = (matrix: Matrix4): XYZ => matrices4.apply(matrix, [0, 0, 0]);

export const transposed = (matrix: Numbers): Matrix4 =>
  matrices4.identity.map((_, at) => matrix[(at & 3) * 4 + (at >> 2)]!);

const dot = (a: Numbers, b: Numbers): number => Array.from(a).reduce((sum, part, at) => sum + part * b[at]!, 0);

const unit = (vector: Numbers): number[] => Array.from(vector, (part) => part / Math.sqrt(dot(vector, vector)));

const cross = (a: Numbers, b: Numbers): number[] =>
  [1, 2, 0].map((axis) => a[axis]! * b[(axis + 1) % 3]! - a[(axis + 1) % 3]! * b[axis]!);

/** A camera with no scale, whose z is `back`, and whose y is as near to `up` as can be. */
function cameraAt(place: XYZ, back: Numbers, up: Numbers): Matrix4 {
  const [z, x] = [unit(back), unit(cross(up, back))];
  return transposed([...x, 0, ...cross(z, x), 0, ...z, 0, ...place, 1]);
}

export const aimedAt = (place: XYZ, target: XYZ): Matrix4 =>
  cameraAt(
    place,
    place.map((part, axis) => part - target[axis]!),
    [0, 1, 0],
  );

/** The same view, without the scale that a camera has from its parents or from a file's unit. */
export const withoutScale = (matrix: Matrix4): Matrix4 =>
  cameraAt(placeOf(matrix), xyz(transposed(matrix), 8), xyz(transposed(matrix), 4));

export function turnByQuaternion(quaternion: Numbers): Matrix4 {
  const [x, y, z, w] = unit(quaternion) as [number, number, number, number];
  // biome-ignore format: four rows of four
  return [
    1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w), 0,
    2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w), 0,
    2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y), 0,
    0, 0, 0, 1,
  ];
}

/** Of a matrix with no scale. Each row here is the quaternion times one of its own parts, so the longest is the most exact. */
export function quaternionOf(matrix: Matrix4): number[] {
  const at = (index: number): number => matrix[index]!;
  const [xy, xz, yz] = [at(1) + at(4), at(2) + at(8), at(6) + at(9)];
  const [xw, yw, zw] = [at(9) - at(6), at(2) - at(8), at(4) - at(1)];
  const rows = [
    [1 + at(0) - at(5) - at(10), xy, xz, xw],
    [xy, 1 - at(0) + at(5) - at(10), yz, yw],
    [xz, yz, 1 - at(0) - at(5) + at(10), zw],
    [xw, yw, zw, 1 + at(0) + at(5) + at(10)],
  ];
  return unit(rows.reduce((longest, row) => (dot(row, row) > dot(longest, longest) ? row : longest)));
}

/** A quaternion and its negative are the same turn. This is the one that is nearer to `other`. */
export const nearestTo = (other: Numbers, quaternion: Numbers): number[] =>
  Array.from(quaternion, (part) => (dot(other, quaternion) < 0 ? -part : part));

/** Turns evenly from one quaternion to another, by the shorter way. */
export function slerp(from: Numbers, to: Numbers, share: number): number[] {
  const [start, end] = [unit(from), unit(nearestTo(from, to))];
  const angle = Math.acos(Math.min(1, dot(start, end)));
  const [early, late] = [Math.sin((1 - share) * angle), Math.sin(share * angle)];
  return unit(mix(start, end, angle < 1e-6 ? share : late / (early + late)));
}
