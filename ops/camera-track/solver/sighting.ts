import { acrossOf, minus, plus, sizeOf, times, type Vector } from "../geometry.ts";
import type { Model, Point, View } from "./model.ts";

/** Where each kind of unknown begins in a row of `Sighting.slopes`. */
export const TURN = 0;
export const MOVE = 3;
export const ZOOM = 6;
export const FOCAL = 7;
export const DISTORTION = 8;
export const POINT = 9;
export const ROW = 12;

/** In pixels: the misfit of a point that lies behind the camera. */
const BEHIND = 1000;

/** The three ways in which a point can change: across the ray from a camera, twice, and along it. */
export class PointFrame {
  /** At a distance of 1 from the camera, by the measure of `nearness`. */
  readonly point: Point;
  readonly across: readonly [Vector, Vector];

  constructor(
    { place, nearness }: Point,
    readonly centre: Vector,
  ) {
    const ray = plus(place, centre, -nearness);
    const scale = 1 / sizeOf(ray);
    this.point = { place: times(place, scale), nearness: nearness * scale };
    this.across = acrossOf(times(ray, scale));
  }

  moved(step: ArrayLike<number>): Point {
    const { point, across, centre } = this;
    const place = plus(plus(plus(point.place, across[0], step[0]!), across[1], step[1]!), centre, step[2]!);
    return { place, nearness: point.nearness + step[2]! };
  }
}

/** One track at one frame, against its point's picture. It is measured again and again, so that nothing is allocated. */
export class Sighting {
  /** From the point's picture to the track. */
  x = 0;
  y = 0;
  /** How the picture's x changes with each unknown, and then how its y does. */
  readonly slopes = new Float64Array(2 * ROW);
  private acrossRay = 0;
  private upRay = 0;
  private depth = 0;
  private focal = 0;
  private radiusSquared = 0;

  constructor(private readonly model: Model) {}

  /** Gives the squared misfit. */
  measure(track: number, index: number, view: View, { place, nearness }: Point): number {
    const { model } = this;
    const { rotation, centre, zoom } = view;
    const { first, places } = model.shot.tracks[track]!;
    const u = places[2 * (index - first)]!;
    const v = places[2 * (index - first) + 1]!;
    const x = place[0] - nearness * centre[0];
    const y = place[1] - nearness * centre[1];
    const z = place[2] - nearness * centre[2];
    this.depth = -(rotation[2][0] * x + rotation[2][1] * y + rotation[2][2] * z);
    this.acrossRay = (rotation[0][0] * x + rotation[0][1] * y + rotation[0][2] * z) / this.depth;
    this.upRay = (rotation[1][0] * x + rotation[1][1] * y + rotation[1][2] * z) / this.depth;
    this.radiusSquared = (4 * (u * u + v * v)) / (model.shot.width ** 2 + model.shot.height ** 2);
    this.focal = model.focal * (zoom === 0 ? 1 : Math.exp(zoom)) * (1 + model.distortion * this.radiusSquared);
    const isInFront = this.depth > 1e-6;
    this.x = isInFront ? u - this.focal * this.acrossRay : BEHIND;
    this.y = isInFront ? v - this.focal * this.upRay : 0;
    return this.x * this.x + this.y * this.y;
  }

  /** Fills `slopes` for what was last measured. Those of the point need its frame. */
  differentiate({ rotation, centre }: View, { nearness }: Point, frame?: PointFrame): void {
    const { slopes, focal, acrossRay: a, upRay: b } = this;
    if (!(this.depth > 1e-6)) return void slopes.fill(0);
    slopes[TURN] = focal * a * b;
    slopes[TURN + 1] = -focal * (1 + a * a);
    slopes[TURN + 2] = -focal * b;
    slopes[ROW + TURN] = focal * (1 + b * b);
    slopes[ROW + TURN + 1] = -focal * a * b;
    slopes[ROW + TURN + 2] = focal * a;
    const baseline = frame && minus(frame.centre, centre);
    for (let axis = 0; axis < 2; axis++) {
      const row = axis * ROW;
      const ray = axis === 0 ? a : b;
      slopes.fill(0, row + POINT, row + ROW);
      for (let along = 0; along < 3; along++) {
        const slope = (focal / this.depth) * (rotation[axis]![along]! + ray * rotation[2][along]!);
        slopes[row + MOVE + along] = -nearness * slope;
        if (!frame) continue;
        slopes[row + POINT]! += slope * frame.across[0][along]!;
        slopes[row + POINT + 1]! += slope * frame.across[1][along]!;
        slopes[row + POINT + 2]! += slope * baseline![along]!;
      }
      slopes[row + ZOOM] = slopes[row + FOCAL] = focal * ray;
      slopes[row + DISTORTION] = (focal * ray * this.radiusSquared) / (1 + this.model.distortion * this.radiusSquared);
    }
  }

  /** Adds its two equations for `side.length` unknowns from `start` on to a full lower triangle, and to its right side. */
  addTo(triangle: Float64Array, side: Float64Array, start: number, weight: number): void {
    const { slopes } = this;
    for (let row = 0, at = 0; row < side.length; row++) {
      const x = weight * slopes[start + row]!;
      const y = weight * slopes[ROW + start + row]!;
      side[row]! += x * this.x + y * this.y;
      for (let column = start; column <= start + row; column++)
        triangle[at++]! += x * slopes[column]! + y * slopes[ROW + column]!;
    }
  }

  /** A track's mean squared misfit over these frames, allowing for what its own point has absorbed. */
  meanSquare(track: number, indices: readonly number[], point: Point): number {
    let total = 0;
    for (const index of indices) total += this.measure(track, index, this.model.views[index]!, point);
    return total / Math.max(0.5, indices.length - (this.model.isTripod ? 1 : 1.5));
  }
}
