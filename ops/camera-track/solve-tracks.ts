// Takes stored tracks to the solver, and brings its model back in the form that is stored.
import type { CameraSolve, Solution, Tracked } from "./camera-solve.ts";
import { chain, inverseOf, minus, sizeOf, times, turn, unit, type Vector } from "./geometry.ts";
import type { CameraMotion } from "./solver/choice.ts";
import { frameFits } from "./solver/doubts.ts";
import type { Model } from "./solver/model.ts";
import { Shot } from "./solver/shot.ts";
import { solveShot } from "./solver/solve.ts";
import { attempt, Unsolvable } from "./solver/unsolvable.ts";
import { median } from "./statistics.ts";
import { nameOf, unpackTracks } from "./tracks.ts";

export interface SolveKnobs {
  readonly focal: number | null;
  readonly haperture: number;
  readonly motion: CameraMotion;
  readonly deleted: readonly string[];
}

/** How far the usual point is from the camera, until the artist sets a scale. */
const USUAL_DISTANCE = 10;
/** A point is placed if its parallax is this many times the noise, so that its distance is good to a few percent. */
const LEAST_PARALLAX = 30;

/** Where a track's point is in the model, if that is known. From a tripod, all are put at one distance. */
function positionOf(model: Model, track: number): Vector | undefined {
  const point = model.points[track];
  if (!point || !model.isUsed(track)) return undefined;
  if (model.isTripod) return unit(point.place);
  const isPlaced = point.nearness > 0 && model.parallaxOf(track) > LEAST_PARALLAX * model.noise;
  return isPlaced ? times(point.place, 1 / point.nearness) : undefined;
}

/** `slots` has each of the model's tracks' index among the `count` that are stored. */
function storedModel(model: Model, slots: readonly number[], count: number, pixel: number): Omit<Solution, "doubts"> {
  const { shot, views } = model;
  const positions = slots.map((_, track) => positionOf(model, track));
  const distances = positions.flatMap((position, track) =>
    position ? sizeOf(minus(position, views[shot.tracks[track]!.first]!.centre)) : [],
  );
  const [start, scale] = [views[0]!, USUAL_DISTANCE / (median(distances) || 1)];
  const fromStart = (place: Vector): Vector => times(turn(start.rotation, minus(place, start.centre)), scale);

  const [points, trackErrors] = [new Float32Array(3 * count), new Float32Array(count)];
  points.fill(Number.NaN);
  trackErrors.fill(Number.NaN);
  slots.forEach((slot, track) => {
    if (positions[track]) points.set(fromStart(positions[track]), 3 * slot);
    trackErrors[slot] = pixel * model.errors[track]!;
  });
  const cameras = views.flatMap((view) => {
    const centre = fromStart(view!.centre);
    return chain(inverseOf(view!.rotation), start.rotation).flatMap((row, axis) => [...row, centre[axis]!]);
  });
  return {
    isTripod: model.isTripod,
    focal: model.focal / shot.width,
    cameras: Float32Array.from(cameras),
    frameErrors: Float32Array.from(frameFits(model), ({ error }) => pixel * error),
    points,
    trackErrors,
    errorLimit: pixel * model.errorLimit,
  };
}

export function solveTracks(tracked: Tracked, knobs: SolveKnobs, checkCancelled: () => void): CameraSolve {
  const { frames, format, reduction } = tracked;
  const [tracks, deleted] = [unpackTracks(tracked.tracks, frames.length)!, new Set(knobs.deleted)];
  const slots = [...tracks.keys()].filter((slot) => !deleted.has(nameOf(tracks[slot]!, frames)));
  const shot = Shot.of(
    slots.map((slot) => tracks[slot]!),
    frames,
    format,
    reduction,
  );
  const perMillimetre = shot.width / knobs.haperture;
  const units = {
    pixels: (length: number) => `${(length * reduction).toFixed(1)} pixels`,
    millimetres: (focal: number) => `${(focal / perMillimetre).toFixed(1)} mm`,
  };
  const focal = knobs.focal === null ? undefined : knobs.focal * perMillimetre;
  const solved = attempt(() => solveShot(shot, { motion: knobs.motion, focal, units, checkCancelled }));
  if (solved instanceof Unsolvable) return { tracked, failure: solved.message };
  return {
    tracked,
    solution: { ...storedModel(solved.model, slots, tracks.length, reduction), doubts: solved.doubts },
  };
}
