import { plus } from "../geometry.ts";
import { Skyline } from "../skyline.ts";
import { quantile, spreadOver } from "../statistics.ts";
import type { Model, Point } from "./model.ts";
import { POINT, PointFrame, Sighting } from "./sighting.ts";

const MOST_STEPS = 8;
/** The noise is the error within which this share of the tracks lie. It is under half, as the rest may be on actors. */
const GOOD_SHARE = 0.3;
const MOST_VOTERS = 2000;
/** The weight with which a point is drawn to a nearness of 1, the usual one. It decides only where there is no parallax. */
export const DEPTH_PULL = 0.01;

/** The point that best fits a track in these frames. It never lies beyond the horizon, as a thing that moves may seem to. */
export function pointOf(model: Model, sighting: Sighting, track: number, indices: readonly number[]): Point {
  const { centre } = model.views[indices[0]!]!;
  const known = model.isUsed(track) && model.points[track];
  let point = known || { place: model.rayOf(track, indices[0]!), nearness: 0 };
  let isAtHorizon = model.isTripod;
  for (let count = 0; count < MOST_STEPS; count++) {
    const frame = new PointFrame(point, centre);
    const [equations, step] = [Skyline.dense(3), new Float64Array(3)];
    for (const index of indices) {
      const view = model.views[index]!;
      sighting.measure(track, index, view, frame.point);
      sighting.differentiate(view, frame.point, frame);
      sighting.addTo(equations.values, step, POINT, 1);
    }
    const [pull, goal] = isAtHorizon ? [1e14, 0] : [DEPTH_PULL, 1];
    equations.add(2, 2, pull);
    step[2]! += pull * (goal - frame.point.nearness);
    if (!equations.solve(step)) break;
    point = frame.moved(step);
    if (point.nearness < 0) point = { place: plus(point.place, centre, -point.nearness), nearness: 0 };
    if (!isAtHorizon && point.nearness === 0 && count > 0) isAtHorizon = true;
    else if (Math.abs(step[0]!) + Math.abs(step[1]!) + 0.01 * Math.abs(step[2]!) < 1e-5) break;
  }
  return point;
}

/** The error of a good track. A longer track has had more chances to show an error, and has more say. */
function noiseOf({ errors, viewCounts }: Model): number {
  const [ofPairs, ofMore]: [number[], number[]] = [[], []];
  const solved: number[] = [];
  for (let track = 0; track < viewCounts.length; track++) if (viewCounts[track]! > 1) solved.push(track);
  for (const track of spreadOver(solved, MOST_VOTERS))
    for (let vote = 1; vote < viewCounts[track]!; vote++) (vote > 1 ? ofMore : ofPairs).push(errors[track]!);
  // Two frames cannot show an error along the direction of parallax.
  return quantile(ofMore.length > ofPairs.length / 4 ? ofMore : ofPairs, GOOD_SHARE);
}

/**
 * Finds the points and errors of these tracks afresh, and then the noise. So a track that was rejected while the
 * cameras were still rough gets another chance.
 */
export function triangulate(model: Model, tracks: Iterable<number> = model.shot.tracks.keys()): void {
  const sighting = new Sighting(model);
  for (const track of tracks) {
    const indices = model.viewsOf(track);
    if (indices.length < (model.isTripod ? 1 : 2)) continue;
    const point = pointOf(model, sighting, track, indices);
    model.points[track] = point;
    model.errors[track] = Math.sqrt(sighting.meanSquare(track, indices, point));
    model.viewCounts[track] = indices.length;
  }
  model.setNoise(noiseOf(model));
}
