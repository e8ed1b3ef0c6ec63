import type { XY, XYZ } from "../../../sdk/knobs.ts";
import { type CameraMoment, cameras } from "../../../sdk/space/cameras.ts";
import { type Matrix4, matrices4 } from "../../../sdk/space/matrix4.ts";
import { Projection, type Viewport } from "../camera.ts";
import { cameraOf, type Eye } from "./eye.ts";
import { lengthOf, minus } from "./vectors.ts";

/** A camera's `near` may be 0, where nothing can be drawn. */
const NEAREST = 1e-4;

export interface Ray {
  readonly origin: XYZ;
  /** It goes one unit deeper. */
  readonly step: XYZ;
}

/** Maps between the world and the viewport, in CSS pixels from its top left. */
export class Sight {
  /** To (x·w, y·w, depth, w). */
  readonly toPixels: Matrix4;
  readonly isFlat: boolean;
  readonly near: number;

  /** `gate` says where the camera's picture lies in the viewport. */
  constructor(
    readonly camera: CameraMoment,
    readonly gate: Projection,
  ) {
    const [[left, bottom], [across, up]] = [gate.toScreen([0, 0]), gate.scale];
    const toViewport = [across, 0, 0, left, 0, -up, 0, bottom, 0, 0, 1, 0, 0, 0, 0, 1];
    this.toPixels = matrices4.chain(cameras.toPixels(camera, gate.format), toViewport);
    this.isFlat = camera.projection === "orthographic";
    this.near = this.isFlat ? camera.near : camera.near || NEAREST;
  }

  static of(eye: Eye, viewport: Viewport): Sight {
    const { width, height, ratio } = viewport;
    const whole = { center: [width / 2, height / 2], zoom: ratio } as const;
    return new Sight(cameraOf(eye, viewport), new Projection(viewport, { width, height, pixelAspect: 1 }, whole));
  }

  depthOf(point: XYZ): number {
    return matrices4.apply(this.toPixels, point)[2];
  }

  /** Undefined for a point that is too near, or behind. */
  toScreen(point: XYZ): XY | undefined {
    const [x, y, depth] = matrices4.apply(this.toPixels, point);
    if (!(depth >= this.near)) return undefined;
    return this.isFlat ? [x, y] : [x / depth, y / depth];
  }

  pointAt(place: XY, depth: number): XYZ {
    return cameras.unproject(this.camera, this.gate.format, [...this.gate.toImage(place), depth]);
  }

  rayAt(place: XY): Ray {
    const origin = this.pointAt(place, 0);
    return { origin, step: minus(this.pointAt(place, 1), origin) };
  }

  /** The length that spans one pixel at a point. */
  pixelAt(point: XYZ): number {
    const depth = this.depthOf(point);
    return lengthOf(minus(this.pointAt([0, 1], depth), this.pointAt([0, 0], depth)));
  }
}
