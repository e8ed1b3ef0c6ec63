// Puts a solve where the artist wants it. The ground, origin and scale name tracks, so they hold through another solve.
import { type Matrix4, matrices4 } from "bipack/sdk";
import type { Solution, Tracked } from "./camera-solve.ts";
import { cross, middleOf, minus, type Rotation, sizeOf, times, UNTURNED, type Vector } from "./geometry.ts";
import { inPlane, planeThrough } from "./plane.ts";
import { nameOf, unpackTracks } from "./tracks.ts";

export interface WorldKnobs {
  readonly ground: readonly string[];
  readonly origin: readonly string[];
  readonly scale: readonly string[];
  readonly distance: number;
}

export function pointOf({ points }: Solution, track: number): Vector | undefined {
  return Number.isNaN(points[3 * track])
    ? undefined
    : [points[3 * track]!, points[3 * track + 1]!, points[3 * track + 2]!];
}

/** From the camera at the frame of this index to the solver's space. */
export const cameraOf = ({ cameras }: Solution, index: number): Matrix4 => [
  ...cameras.subarray(12 * index, 12 * index + 12),
  ...[0, 0, 0, 1],
];

export const centreOf = (camera: Matrix4): Vector => [camera[3]!, camera[7]!, camera[11]!];

export const matrixOf = (rows: Rotation): Matrix4 => [...rows.flatMap((row) => [...row, 0]), 0, 0, 0, 1];

/** By the name of its track, each point in the solver's space. */
export function pointsByName({ tracks, frames }: Tracked, solution: Solution): Map<string, Vector> {
  const points = new Map<string, Vector>();
  unpackTracks(tracks, frames.length)?.forEach((track, index) => {
    const point = pointOf(solution, index);
    if (point) points.set(nameOf(track, frames), point);
  });
  return points;
}

export interface World {
  /** From the solver's space. */
  readonly matrix: Matrix4;
  readonly scale: number;
}

/** A knob whose points do not set what it stands for. */
export interface WorldFault {
  readonly knob: keyof WorldKnobs;
  readonly fault: string;
}

const NEEDED = { ground: 3, origin: 1, scale: 2 } as const;

export function worldOf(
  solution: Solution,
  points: ReadonlyMap<string, Vector>,
  knobs: WorldKnobs,
): World | WorldFault {
  const named = (knob: keyof typeof NEEDED): Vector[] =>
    knobs[knob].flatMap((name) => (points.has(name) ? [points.get(name)!] : []));
  for (const knob of ["ground", "origin", "scale"] as const) {
    const [{ length }, needed] = [named(knob), NEEDED[knob]];
    if (knobs[knob].length > 0 && length < needed)
      return { knob, fault: `the ${knob} needs ${needed} of its tracks to have points, and ${length} do` };
  }
  const [ground, origin, [from, to]] = [named("ground"), named("origin"), named("scale")];
  if (solution.isTripod && ground.length > 0)
    return { knob: "ground", fault: "a tripod pan shows no depth to find a ground in" };

  const path = Array.from(solution.frameErrors, (_, index) => centreOf(cameraOf(solution, index)));
  const plane = planeThrough(ground, middleOf(path));
  if (ground.length > 0 && !plane) return { knob: "ground", fault: "the ground's points lie in a line" };
  // The first camera's right stays +x, as far as the ground allows.
  const right = plane && inPlane(plane.normal, UNTURNED[0], UNTURNED[2]);
  const axes: Rotation = plane && right ? [right, plane.normal, cross(right, plane.normal)] : UNTURNED;
  const scale = from && to ? knobs.distance / sizeOf(minus(to, from)) : 1;
  if (!Number.isFinite(scale)) return { knob: "scale", fault: "the scale's two points are at one place" };
  const zero = middleOf(origin.length > 0 ? origin : ground);
  const steps = [matrices4.move(times(zero, -1)), matrixOf(axes), matrices4.scale([scale, scale, scale])];
  return { matrix: matrices4.chain(...steps), scale };
}

/** From the camera at the frame of this index to the world. The camera itself is not scaled. */
export function cameraInWorld(solution: Solution, index: number, { matrix, scale }: World): Matrix4 {
  return matrices4.chain(matrices4.scale([1 / scale, 1 / scale, 1 / scale]), cameraOf(solution, index), matrix);
}
