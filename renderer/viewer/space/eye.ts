// The 3D view's own camera, which circles a target.
import type { XY, XYZ } from "../../../sdk/knobs.ts";
import { type CameraMoment, cameras } from "../../../sdk/space/cameras.ts";
import { type Matrix4, matrices4 } from "../../../sdk/space/matrix4.ts";
import type { Viewport } from "../camera.ts";
import { columnOf, dot, lengthOf, minus, plus, unit } from "./vectors.ts";

export interface Eye {
  readonly target: XYZ;
  readonly distance: number;
  /** Degrees about y, and about x. With both at 0 it looks down −z. */
  readonly yaw: number;
  readonly pitch: number;
  /** It is orthographic. */
  readonly isFlat: boolean;
}

export const FIRST_EYE: Eye = { target: [0, 0, 0], distance: 6, yaw: 35, pitch: -22, isFlat: false };

/** How much the view's shorter side spans at a depth of 1. */
const SPAN = 0.7;
/** The share of the view that framing fills. */
const FILLED = 0.85;
const DEGREES_PER_PIXEL = 0.35;
const DISTANCES = [1e-4, 1e8] as const;

const within = (value: number, [least, most]: readonly [number, number]): number =>
  Math.min(most, Math.max(least, value));

const matrixOf = ({ target, distance, yaw, pitch }: Eye): Matrix4 =>
  matrices4.chain(matrices4.move([0, 0, distance]), matrices4.compose({ rotate: [pitch, yaw, 0], translate: target }));

export function cameraOf(eye: Eye, { width, height }: Viewport): CameraMoment {
  const lens: Partial<CameraMoment> = eye.isFlat
    ? { projection: "orthographic", focal: 1 / eye.distance, near: -Infinity }
    : { focal: 1, near: eye.distance / 1000 };
  const haperture = SPAN * Math.max(1, width / height);
  return { ...cameras.standard, matrix: matrixOf(eye), haperture, far: Infinity, ...lens };
}

export const orbited = (eye: Eye, [right, down]: XY): Eye => ({
  ...eye,
  yaw: eye.yaw - right * DEGREES_PER_PIXEL,
  pitch: within(eye.pitch - down * DEGREES_PER_PIXEL, [-90, 90]),
  isFlat: false,
});

/** What is as far away as the target follows the pointer. */
export function panned(eye: Eye, [right, down]: XY, { width, height }: Viewport): Eye {
  const [matrix, perPixel] = [matrixOf(eye), (SPAN * eye.distance) / Math.min(width, height)];
  const across = plus(eye.target, columnOf(matrix, 0), -right * perPixel);
  return { ...eye, target: plus(across, columnOf(matrix, 1), down * perPixel) };
}

/** Goes towards a point, which stays where it is on the screen. */
export function dollied(eye: Eye, factor: number, towards: XYZ = eye.target): Eye {
  const distance = within(eye.distance / factor, DISTANCES);
  return { ...eye, distance, target: plus(towards, minus(eye.target, towards), distance / eye.distance) };
}

/** The corner of the box around some points, by `Math.min` or `Math.max`. */
const cornerOf = (points: readonly XYZ[], pick: (a: number, b: number) => number): XYZ =>
  points.reduce((all, [x, y, z]) => [pick(all[0], x), pick(all[1], y), pick(all[2], z)]);

/** Fills the view with these points. For a single one, it keeps its distance. */
export function framing(eye: Eye, points: readonly XYZ[], { width, height }: Viewport): Eye {
  const finite = points.filter((point) => point.every(Number.isFinite));
  if (finite.length === 0) return { ...eye, target: FIRST_EYE.target, distance: FIRST_EYE.distance };
  const low = cornerOf(finite, Math.min);
  const diagonal = minus(cornerOf(finite, Math.max), low);
  const target = plus(low, diagonal, 0.5);
  const toEye = matrices4.invert(matrixOf({ ...eye, target, distance: 0 }))!;
  const [across, up] = [width / height, height / width].map((ratio) => (FILLED * SPAN * Math.max(1, ratio || 1)) / 2);
  const distance = finite.reduce((most, point) => {
    const [x, y, z] = matrices4.apply(toEye, point);
    return Math.max(most, Math.max(Math.abs(x) / across!, Math.abs(y) / up!) + (eye.isFlat ? 0 : z));
  }, 0.6 * lengthOf(diagonal));
  return { ...eye, target, distance: within(distance || eye.distance, DISTANCES) };
}

/** An eye in a camera's place, without its roll. It circles what is as deep as `subject`, if that is ahead. */
export function eyeAt({ matrix }: CameraMoment, subject: XYZ, fallback: number): Eye {
  const [place, back] = [columnOf(matrix, 3), unit(columnOf(matrix, 2))];
  const depth = dot(minus(place, subject), back);
  const distance = depth > fallback / 100 ? depth : fallback;
  const degrees = 180 / Math.PI;
  const [yaw, pitch] = [Math.atan2(back[0], back[2]) * degrees, -Math.asin(back[1]) * degrees];
  return { target: plus(place, back, -distance), distance, yaw, pitch, isFlat: false };
}
