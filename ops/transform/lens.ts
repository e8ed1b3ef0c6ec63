import type { XY } from "bipack/sdk";

export interface LensModel {
  readonly k1: number;
  readonly k2: number;
  readonly k3: number;
  readonly p1: number;
  readonly p2: number;
  readonly center: XY;
  /** How many pixels make a radius of 1, along each axis. */
  readonly unit: XY;
}

const MOST_STEPS = 16;
/** In radii: far below what a float holds of a position. */
const CLOSE_ENOUGH = 1e-9;

/** The Brown–Conrady model, in pixels. Each method leaves its answer in `x` and `y`, to allocate nothing. */
export class Lens {
  /** NaN where the model has folded back on itself, and so describes no lens. */
  x = 0.5;
  y = 0.5;
  /** The derivatives at the last point evaluated, which are symmetric. */
  private xx = 0.5;
  private xy = 0.5;
  private yy = 0.5;

  constructor(private readonly model: LensModel) {}

  /** Where the lens shows a point of the straight picture. */
  distort(x: number, y: number): void {
    const { center, unit } = this.model;
    this.evaluate((x - center[0]) / unit[0], (y - center[1]) / unit[1]);
    this.answer(this.x, this.y);
  }

  /** The inverse, by Newton's method. */
  undistort(x: number, y: number): void {
    const { center, unit } = this.model;
    const wantedX = (x - center[0]) / unit[0];
    const wantedY = (y - center[1]) / unit[1];
    let u = wantedX;
    let v = wantedY;
    for (let step = 0; step < MOST_STEPS; step++) {
      this.evaluate(u, v);
      const errorX = this.x - wantedX;
      const errorY = this.y - wantedY;
      if (Math.abs(errorX) + Math.abs(errorY) < CLOSE_ENOUGH) {
        this.answer(u, v);
        return;
      }
      if (this.isUnfolded()) {
        const determinant = this.xx * this.yy - this.xy * this.xy;
        u -= (errorX * this.yy - errorY * this.xy) / determinant;
        v -= (errorY * this.xx - errorX * this.xy) / determinant;
      } else {
        u *= 0.8;
        v *= 0.8;
      }
    }
    this.answer(NaN, NaN);
  }

  private evaluate(u: number, v: number): void {
    const { k1, k2, k3, p1, p2 } = this.model;
    const r2 = u * u + v * v;
    const radial = 1 + r2 * (k1 + r2 * (k2 + r2 * k3));
    const slope = 2 * (k1 + r2 * (2 * k2 + 3 * r2 * k3));
    this.x = u * radial + 2 * p1 * u * v + p2 * (r2 + 2 * u * u);
    this.y = v * radial + 2 * p2 * u * v + p1 * (r2 + 2 * v * v);
    this.xx = radial + slope * u * u + 2 * p1 * v + 6 * p2 * u;
    this.xy = slope * u * v + 2 * p1 * u + 2 * p2 * v;
    this.yy = radial + slope * v * v + 2 * p2 * u + 6 * p1 * v;
  }

  private isUnfolded(): boolean {
    return this.xx > 0 && this.xx * this.yy > this.xy * this.xy;
  }

  private answer(u: number, v: number): void {
    const { center, unit } = this.model;
    const isSound = this.isUnfolded();
    this.x = isSound ? center[0] + u * unit[0] : NaN;
    this.y = isSound ? center[1] + v * unit[1] : NaN;
  }
}
