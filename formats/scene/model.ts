// What every type of scene file is read into. Times are frames of the comp, and lengths are in the file's own units.
import type { FileIdentity, Geometry, Matrix4, RotationOrder } from "bipack/sdk";

/** A file states some of these. Lengths of the lens and the film back are in millimetres. */
export interface Lens {
  readonly focal?: number;
  readonly haperture?: number;
  /** The picture's width, or else its height, at a distance of 1. */
  readonly width?: number;
  readonly height?: number;
  /** For an orthographic camera, the picture's width at any distance. */
  readonly parallelWidth?: number;
  /** How far the picture's centre lies from the lens's axis, in halves of its width. */
  readonly shift?: readonly [number, number];
  readonly near?: number;
  readonly far?: number;
}

export interface FileObject {
  /** Its name after those of its parents, as in `/rig/camera`. */
  readonly path: string;
  /** Object to world, with y up. A camera looks down −z. */
  matrixAt(frame: number): Matrix4;
  /** What is wrong with it, for whoever uses it. */
  readonly warnings?: readonly string[];
}

export interface FileCamera extends FileObject {
  lensAt(frame: number): Lens;
  /** The frames of its first and last keys, and of its parents'. */
  readonly range?: readonly [number, number];
}

export interface FileMesh extends FileObject {
  /** Undefined while it is hidden. A mesh that keeps its shape gives the same object at every frame. */
  geometryAt(frame: number): Geometry | undefined;
}

export interface SceneFile {
  readonly cameras: readonly FileCamera[];
  readonly meshes: readonly FileMesh[];
  /** The length of its unit in metres, or 1 if it states none. */
  readonly unit: number;
  /** The frames per second that it was made for, if it tells. */
  readonly rate?: number;
  /** What of its geometry is left out. */
  readonly omitted?: readonly string[];
}

/** What a file may leave unsaid. */
export interface ReadOptions {
  /** The comp's frames per second, for a file that states none. */
  readonly fps: number;
  /** Frames per second in place of the file's. */
  readonly rate?: number;
  readonly rotationOrder: RotationOrder;
}

/** The result depends on each file that is asked for here. A missing one is an error. */
export interface Disk {
  identify(path: string): FileIdentity;
  read(path: string): Buffer;
}
