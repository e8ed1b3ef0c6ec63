import type { Format } from "../box.ts";
import type { XY, XYZ } from "../knobs.ts";
import { type Matrix4, matrices4 } from "./matrix4.ts";

/** A camera at one time. It looks down its own −z, with y up. */
export interface CameraMoment {
  /** From the camera to the world. */
  readonly matrix: Matrix4;
  readonly focal: number;
  /** The width of the film back, in the units of `focal`. It spans the format's width. */
  readonly haperture: number;
  /** The depths between which it sees. */
  readonly near: number;
  readonly far: number;
  /** Moves the window on the film back. Both ways, 1 is half the aperture's width. */
  readonly win_translate: XY;
  readonly win_scale: XY;
  /** At every depth, an orthographic camera sees what a perspective one does at a depth of 1. */
  readonly projection: "perspective" | "orthographic";
}

const standard: CameraMoment = {
  matrix: matrices4.identity,
  focal: 50,
  haperture: 24.576,
  near: 0.1,
  far: 10000,
  win_translate: [0, 0],
  win_scale: [1, 1],
  projection: "perspective",
};

/** Where the camera's axis meets the picture, and how many pixels one unit spans at a depth of 1. */
function lensOf(camera: CameraMoment, { width, height, pixelAspect }: Format): { centre: XY; zoom: XY } {
  const across = width / 2 / camera.win_scale[0];
  const up = (pixelAspect * width) / 2 / camera.win_scale[1];
  const power = (2 * camera.focal) / camera.haperture;
  return {
    centre: [width / 2 - across * camera.win_translate[0], height / 2 - up * camera.win_translate[1]],
    zoom: [across * power, up * power],
  };
}

/**
 * Takes a point of the world to (x·w, y·w, depth, w), with x and y in pixels. Depth is the distance along the camera's
 * axis, and w is the depth too, or 1 if the camera is orthographic. A camera that is scaled to nothing gives NaN.
 */
function toPixels(camera: CameraMoment, format: Format): Matrix4 {
  const { centre, zoom } = lensOf(camera, format);
  const [byDepth, fixed] = camera.projection === "perspective" ? [-1, 0] : [0, 1];
  // biome-ignore format: four rows of four
  return matrices4.chain(matrices4.invert(camera.matrix) ?? matrices4.identity.map(() => Number.NaN), [
    zoom[0], 0, centre[0] * byDepth, centre[0] * fixed,
    0, zoom[1], centre[1] * byDepth, centre[1] * fixed,
    0, 0, -1, 0,
    0, 0, byDepth, fixed,
  ]);
}

/** Gives a function from a point of the world to `[x, y, depth]`. Behind the camera, the depth is negative. */
function projector(camera: CameraMoment, format: Format): (point: XYZ) => XYZ {
  const matrix = toPixels(camera, format);
  return (point) => {
    const [x, y, depth] = matrices4.apply(matrix, point);
    return camera.projection === "perspective" ? [x / depth, y / depth, depth] : [x, y, depth];
  };
}

/** The point of the world that a pixel shows at a depth. */
function unproject(camera: CameraMoment, format: Format, [x, y, depth]: XYZ): XYZ {
  const { centre, zoom } = lensOf(camera, format);
  const w = camera.projection === "perspective" ? depth : 1;
  return matrices4.apply(camera.matrix, [((x - centre[0]) * w) / zoom[0], ((y - centre[1]) * w) / zoom[1], -depth]);
}

export const cameras = { standard, toPixels, projector, unproject };
