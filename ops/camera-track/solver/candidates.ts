// The two ways to explain the key frames: as a pan from a tripod, and as a free move.
import { leastBy, median, sum } from "../statistics.ts";
import { grow, onTripod, settle, type Terms } from "./grow.ts";
import { Model, USUAL_FOCAL } from "./model.ts";
import { Shot } from "./shot.ts";
import { differ, lossesOf, pairsOf, startsOf } from "./start.ts";
import { triangulate } from "./triangulate.ts";
import { attempt, Unsolvable } from "./unsolvable.ts";

export interface Candidate {
  /** Its lens may distort, so that distortion is not taken for parallax or for a zoom. */
  readonly model: Model;
  /** The same, with a focal length for each frame. */
  readonly zooming: Model;
  /** Another move fits about as well. */
  readonly hasRival: boolean;
}

/** Another move counts as a rival if its loss is within this factor of the best one's. */
const RIVAL_MARGIN = 1.1;
/** In pixels. With more noise, a start may have been wrong, and another is tried. */
const CLEAN = 0.25;

/** With a larger share of strays, a start may have followed a thing that moves, and another is tried. */
const FEW_STRAYS = 0.1;
const MOST_PAIRS = 4;

const bending = (terms: Terms): Terms => ({ ...terms, distortion: true });
const countOf = (lists: Shot["seen"]): number => sum(lists.map(({ length }) => length));

function strayShare(model: Model): number {
  const { seen } = model.shot;
  return countOf(seen.map((tracks) => tracks.filter((track) => model.isStray(track)))) / countOf(seen);
}

/**
 * Leaves out the models that follow a thing that moves. Such a thing may have more tracks than the set, but the set's
 * lie all around it.
 */
function onTheSet(models: readonly Model[]): Model[] {
  const limit = Math.min(...models.map(({ errorLimit }) => errorLimit));
  const supports = models.map(({ shot, errors }) => {
    const good = shot.seen.map((tracks) => tracks.filter((track) => errors[track]! <= limit));
    const areas = good.map((tracks, index) => shot.extent(index, tracks, 0) * shot.extent(index, tracks, 1));
    return { count: countOf(good), area: sum(areas) };
  });
  const most = Math.max(...supports.map(({ count }) => count));
  const areas = supports.map(({ count, area }) => (count < most / 2 ? 0 : area));
  return models.filter((_, at) => areas[at]! >= 0.9 * Math.max(...areas));
}

export function fromTripod(shot: Shot, focal: number | undefined, terms: Terms): Candidate {
  // A zoom would lead a fixed lens astray, while a lens that may zoom follows a fixed one well.
  const loose = { ...terms, zoom: true };
  const zooming = grow(onTripod(shot, focal ?? USUAL_FOCAL * shot.width), loose);
  settle(zooming, bending(loose));
  const model = zooming.copy();
  model.focal = focal ?? model.focal * Math.exp(median(model.views.map((view) => view!.zoom)));
  model.views = model.views.map((view) => ({ ...view!, zoom: 0 }));
  triangulate(model);
  return { model: settle(model, bending(terms), 8), zooming, hasRival: false };
}

/** Whether no other start could do better: one model is clean, or two that reject little have come out the same. */
function isConclusive(models: readonly Model[]): boolean {
  if (models.some((model) => model.noise < CLEAN && strayShare(model) < FEW_STRAYS)) return true;
  const losses = lossesOf(models);
  const best = models.filter((_, at) => losses[at]! < 1.02 * Math.min(...losses));
  return best.length > 1 && best.every((model) => strayShare(model) < 2 * FEW_STRAYS && !differ(model, best[0]!));
}

/** The models that grow from starts in one part of the shot after another, until one is conclusive. */
function grownModels(shot: Shot, focal: number | undefined, terms: Terms, mostPairs: number): Model[] {
  const outcomes: (Model | Unsolvable)[] = [];
  const grown = (): Model[] => outcomes.filter((each) => each instanceof Model);
  for (const pair of pairsOf(shot, focal).slice(0, mostPairs)) {
    const starts = attempt(() => startsOf(shot, pair, focal, terms));
    if (starts instanceof Unsolvable) outcomes.push(starts);
    else outcomes.push(...starts.map((start) => attempt(() => settle(grow(start, terms), bending(terms)))));
    if (isConclusive(grown())) break;
  }
  if (grown().length === 0) throw outcomes[0];
  return grown();
}

/** The models of the tracks that stray from this one. If it has followed a large thing that moves, they are the set's. */
function modelsOfStrays(model: Model, focal: number | undefined, terms: Terms): Model[] {
  const { shot } = model;
  const strays = shot.tracks.filter((_, track) => model.isStray(track));
  const found = attempt(() => grownModels(new Shot(strays, shot.frames, shot.width, shot.height), focal, terms, 1));
  return (found instanceof Unsolvable ? [] : found).map(({ views, focal: own, distortion }) => {
    const whole = Object.assign(new Model(shot, false, own), { views, distortion });
    triangulate(whole);
    return settle(whole, bending(terms));
  });
}

export function freelyMoving(shot: Shot, focal: number | undefined, terms: Terms): Candidate {
  const grown = grownModels(shot, focal, terms, MOST_PAIRS);
  const cleanest = leastBy(grown, ({ noise }) => noise)!;
  const others = strayShare(cleanest) > 2 * FEW_STRAYS ? modelsOfStrays(cleanest, focal, terms) : [];
  const models = onTheSet([...grown, ...others]);
  const losses = lossesOf(models);
  const least = Math.min(...losses);
  const model = models[losses.indexOf(least)]!;
  const hasRival = models.some((other, at) => losses[at]! < RIVAL_MARGIN * least && differ(model, other));
  return { model, zooming: settle(model.copy(), { ...bending(terms), focal: true, zoom: true }, 8), hasRival };
}
