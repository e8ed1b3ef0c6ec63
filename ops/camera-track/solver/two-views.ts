// How a camera may have moved between two frames. The epipolar constraint is solved by Gauss-Newton steps from many
// random starts, on random handfuls of tracks. Unlike the eight-point method, that works on a flat scene too, where it
// finds both of the moves that fit.
import {
  acrossOf,
  angleBetween,
  chain,
  cross,
  dot,
  inverseOf,
  minus,
  plus,
  type Rotation,
  times,
  turn,
  turnAbout,
  UNTURNED,
  unit,
  type Vector,
} from "../geometry.ts";
import { Skyline } from "../skyline.ts";
import { leastBy, median, sum } from "../statistics.ts";
import { placeAt } from "../tracks.ts";
import type { View } from "./model.ts";
import type { Shot } from "./shot.ts";

/** The unit directions in which the first camera and the second see a track, each in its own axes. */
export type Rays = readonly [Vector, Vector];

interface Move {
  /** From the second camera's axes to the first's. */
  readonly rotation: Rotation;
  /** The unit direction from the first camera to the second. */
  readonly heading: Vector;
}

const TRIALS = 250;
const HANDFUL = 6;
/** In pixels. A track that misses by more counts as wrong, however far it misses. */
const TOLERANCE = 1;

export function raysOf(shot: Shot, tracks: readonly number[], from: number, to: number, focal: number): Rays[] {
  const ray = (track: number, index: number): Vector => unit([...placeAt(shot.tracks[track]!, index), -focal]);
  return tracks.map((track) => [ray(track, from), ray(track, to)]);
}

function addEquation(
  equations: Skyline,
  side: number[],
  terms: readonly number[],
  value: number,
  weight: number,
): void {
  for (let row = 0; row < terms.length; row++) {
    side[row]! += weight * terms[row]! * value;
    for (let column = 0; column <= row; column++) equations.add(row, column, weight * terms[row]! * terms[column]!);
  }
}

/** The turn that best explains the tracks alone, and the angle by which the usual track then misses: its parallax. */
export function bestTurn(rays: readonly Rays[]): { rotation: Rotation; parallax: number } {
  let [rotation, usual] = [UNTURNED, 0];
  for (let count = 0; count < 8; count++) {
    const misses = rays.map(([first, second]) => minus(first, turn(rotation, second)));
    usual = median(misses.map((miss) => dot(miss, miss)));
    const [equations, step] = [Skyline.dense(3), [0, 0, 0] as [number, number, number]];
    misses.forEach((miss, index) => {
      const [ray, weight] = [minus(rays[index]![0], miss), 1 / (usual + dot(miss, miss) + 1e-14)];
      for (const axis of UNTURNED) addEquation(equations, step, cross(ray, axis), dot(miss, axis), weight);
    });
    if (equations.solve(step)) rotation = chain(rotation, turnAbout(step));
  }
  return { rotation, parallax: Math.sqrt(usual) };
}

/** `tolerance` is an angle. */
function refined(start: Move, rays: readonly Rays[], tolerance: number): Move {
  let { rotation, heading } = start;
  for (let count = 0; count < 10; count++) {
    const [equations, step, [across, up]] = [Skyline.dense(5), [0, 0, 0, 0, 0], acrossOf(heading)];
    for (const [first, own] of rays) {
      const second = turn(rotation, own);
      const [normal, sweep] = [cross(heading, first), cross(first, second)];
      const [miss, spread] = [dot(second, normal), dot(normal, normal) + 1e-4];
      const weight = 1 / (1 + miss ** 2 / spread / tolerance ** 2) ** 2 / spread;
      addEquation(equations, step, [...cross(second, normal), dot(sweep, across), dot(sweep, up)], -miss, weight);
    }
    for (let unknown = 0; unknown < 5; unknown++) equations.add(unknown, unknown, 1e-10);
    if (!equations.solve(step)) break;
    rotation = chain(rotation, turnAbout([step[0]!, step[1]!, step[2]!]));
    heading = unit(plus(plus(heading, across, step[3]!), up, step[4]!));
    if (Math.hypot(...step) < 1e-5) break;
  }
  return { rotation, heading };
}

/** The move or its reverse, whichever puts the points in front, with the sum of the tracks' capped squared misses. */
function scored({ rotation, heading }: Move, rays: readonly Rays[], tolerance: number): Move & { loss: number } {
  let [ahead, reversed] = [0, 0];
  for (const [first, own] of rays) {
    const second = turn(rotation, own);
    const [normal, sweep] = [cross(heading, second), cross(first, second)];
    const offPlane = Math.min(dot(first, normal) ** 2 / dot(normal, normal), tolerance ** 2);
    const offHorizon = Math.min(dot(sweep, sweep), tolerance ** 2);
    const isInFront = dot(sweep, normal) > 0;
    ahead += isInFront ? offPlane : offHorizon;
    reversed += isInFront ? offHorizon : offPlane;
  }
  return { rotation, heading: times(heading, ahead <= reversed ? 1 : -1), loss: Math.min(ahead, reversed) };
}

/** The same numbers each time, so that a solve can be repeated. */
function randomNumbers(): () => number {
  let state = 1;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

const isLike = (a: Move, b: Move): boolean =>
  dot(a.heading, b.heading) > Math.cos(0.25) && angleBetween(a.rotation, b.rotation) < 0.03;

/** Up to `count` different second cameras, the likeliest first. The first is at rest, and the usual point 1 from it. */
export function secondViews(rays: readonly Rays[], focal: number, count: number): View[] {
  const [random, tolerance, { rotation }] = [randomNumbers(), TOLERANCE / focal, bestTurn(rays)];
  let trials = Array.from({ length: TRIALS }, () => {
    const handful = Array.from({ length: HANDFUL }, () => rays[Math.floor(random() * rays.length)]!);
    const heading = unit([random() - 0.5, random() - 0.5, random() - 0.5]);
    return scored(refined({ rotation, heading }, handful, Number.POSITIVE_INFINITY), rays, tolerance);
  }).filter(({ loss }) => loss >= 0);

  const moves: Move[] = [];
  for (let round = 0; round < 3 * count && moves.length < count && trials.length > 0; round++) {
    const best = leastBy(trials, ({ loss }) => loss)!;
    const move = scored(refined(best, rays, 2 * tolerance), rays, tolerance);
    trials = trials.filter((trial) => !isLike(trial, best) && !isLike(trial, move));
    if (!moves.some((other) => isLike(other, move))) moves.push(move);
  }
  return moves.map(({ rotation, heading }) => {
    const nearnesses = rays.map(([first, own]) => {
      const [normal, sweep] = [cross(heading, turn(rotation, own)), cross(first, turn(rotation, own))];
      return Math.abs(dot(sweep, normal)) / dot(normal, normal);
    });
    // Half of the tracks may be on the horizon, so the nearer ones count too.
    const usual = Math.max(median(nearnesses), sum(nearnesses.map((each) => Math.min(each, 1))) / rays.length / 2);
    return { rotation: inverseOf(rotation), centre: times(heading, usual), zoom: 0 };
  });
}
