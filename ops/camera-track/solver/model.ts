import { chain, minus, plus, type Rotation, sizeOf, turnAbout, turnBack, unit, type Vector } from "../geometry.ts";
import { lastOf, placeAt } from "../tracks.ts";
import type { Shot } from "./shot.ts";

/** The camera at one frame. It looks down its −z. */
export interface View {
  /** From the world to the camera. */
  readonly rotation: Rotation;
  readonly centre: Vector;
  /** The logarithm of its focal length over the model's. It is other than 0 only in the test for a zoom. */
  readonly zoom: number;
}

/** It lies at `place` / `nearness`, so that a point on the horizon, or one seen from a tripod, is nothing special. */
export interface Point {
  readonly place: Vector;
  /** 1 over its distance from the first view that sees it. */
  readonly nearness: number;
}

/** `step` has a turn, a move and a zoom from `at` on. */
export function movedView({ rotation, centre, zoom }: View, step: ArrayLike<number>, at = 0): View {
  return {
    rotation: chain(rotation, turnAbout([step[at]!, step[at + 1]!, step[at + 2]!])),
    centre: plus(centre, [step[at + 3]!, step[at + 4]!, step[at + 5]!]),
    zoom: zoom + (step[at + 6] ?? 0),
  };
}

/** In widths of the picture: a lens of about 29 mm on a back of 24. */
export const USUAL_FOCAL = 1.2;
/** In pixels. No track is taken to be better than this. */
const LEAST_NOISE = 0.02;
/** A track is used if its error is within this many times the noise, or within `ALWAYS_GOOD` pixels. */
const TOLERANCE = 5;
const ALWAYS_GOOD = 0.25;

/** Cameras and points that explain a shot, or the part of it that is solved so far. */
export class Model {
  views: (View | undefined)[];
  /** By track. A track that fits badly has a point too, which is not used. */
  points: (Point | undefined)[];
  /** By track: the root of its mean squared distance from its point's picture, in pixels. NaN if it has no point. */
  errors: Float64Array;
  /** By track: how many frames its point was found from. */
  viewCounts: Uint32Array;
  /** The error of a good track. */
  noise = 1;
  /** The lens's radial term in r², with r in half diagonals. */
  distortion = 0;

  /** `focal` is in pixels. On a tripod, all views are at the origin, and all points infinitely far. */
  constructor(
    readonly shot: Shot,
    readonly isTripod: boolean,
    public focal: number,
  ) {
    this.views = shot.frames.map(() => undefined);
    this.points = shot.tracks.map(() => undefined);
    this.errors = new Float64Array(shot.tracks.length).fill(Number.NaN);
    this.viewCounts = new Uint32Array(shot.tracks.length);
  }

  copy(): Model {
    const { views, points, errors, viewCounts } = this;
    const own = {
      views: views.slice(),
      points: points.slice(),
      errors: errors.slice(),
      viewCounts: viewCounts.slice(),
    };
    return Object.assign(Object.create(Model.prototype) as Model, this, own);
  }

  setNoise(noise: number): void {
    if (!Number.isNaN(noise)) this.noise = Math.max(noise, LEAST_NOISE);
  }

  get errorLimit(): number {
    return Math.max(TOLERANCE * this.noise, ALWAYS_GOOD);
  }

  isUsed(track: number): boolean {
    return this.errors[track]! <= this.errorLimit;
  }

  /** Whether a track misses by more than poor tracking would explain, as one on a thing that moves does. */
  isStray(track: number): boolean {
    return this.errors[track]! > Math.max(2 * this.errorLimit, 1);
  }

  /** How much a track of this mean squared error counts. Tracks differ far more than the frames of one do. */
  weightOf(meanSquare: number): number {
    return 1 / (1 + meanSquare / (2 * this.noise) ** 2);
  }

  /** The loss whose slope is `weightOf`. */
  lossOf(meanSquare: number): number {
    return -((2 * this.noise) ** 2) * Math.log(this.weightOf(meanSquare));
  }

  /** The solved frames in which a track is seen. */
  viewsOf(track: number): number[] {
    const [own, solved] = [this.shot.tracks[track]!, [] as number[]];
    for (let index = own.first; index <= lastOf(own); index++) if (this.views[index]) solved.push(index);
    return solved;
  }

  /** About how many pixels a track's point moves in the picture, at most, because the camera travels. */
  parallaxOf(track: number): number {
    const { place, nearness } = this.points[track]!;
    const rays = this.viewsOf(track).map((index) => unit(plus(place, this.views[index]!.centre, -nearness)));
    return this.focal * rays.reduce((most, ray) => Math.max(most, sizeOf(minus(ray, rays[0]!))), 0);
  }

  /** The direction in the world in which a frame sees a track. */
  rayOf(track: number, index: number): Vector {
    const [view, [x, y]] = [this.views[index]!, placeAt(this.shot.tracks[track]!, index)];
    return unit(turnBack(view.rotation, [x, y, -this.focal * Math.exp(view.zoom)]));
  }
}
