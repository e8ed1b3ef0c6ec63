// Finds the moves that a travelling camera may have begun from. A wrong start is seldom mended later, so several focal
// lengths and moves are each tried on a few frames, and only the best go on.
import { angleBetween, chain, dot, inverseOf, minus, times, turn, unit } from "../geometry.ts";
import { median, quantile, range, spreadOver, sum } from "../statistics.ts";
import { lengthOf } from "../tracks.ts";
import { spanning, type Terms } from "./grow.ts";
import { type Model, USUAL_FOCAL, type View } from "./model.ts";
import { FEWEST_POINTS } from "./resect.ts";
import type { Shot } from "./shot.ts";
import { bestTurn, raysOf, secondViews } from "./two-views.ts";
import { attempt, lostAt, Unsolvable } from "./unsolvable.ts";

/** In widths of the picture. */
const FOCALS = [0.6, USUAL_FOCAL, 2.6];
const MOVES_FOR_EACH = 3;
const TRIAL_FRAMES = 5;
const TRIAL_TRACKS = 200;
/** The two frames must share this much of the first's tracks. */
const LEAST_SHARED = 0.4;
/** Another start goes on too, if its loss is within this factor of the best one's. */
const CLOSE = 1.3;

export type Pair = readonly [from: number, to: number];

const focalsFor = (shot: Shot, known: number | undefined): number[] =>
  known ? [known] : FOCALS.map((widths) => widths * shot.width);

/** Pairs of frames that share many tracks: the one with the most parallax, and then the best in other parts of the shot. */
export function pairsOf(shot: Shot, knownFocal: number | undefined): Pair[] {
  const [last, focals] = [shot.frames.length - 1, focalsFor(shot, knownFocal)];
  const scored = spreadOver(range(0, last - 1), 16).map((from) => {
    const enough = Math.max(16, LEAST_SHARED * shot.seen[from]!.length);
    let to = from + 1;
    while (to < last && shot.shared(from, to + 1).length >= enough) to++;
    const shared = shot.shared(from, to);
    const some = spreadOver(shared, 100);
    const parallax = Math.min(...focals.map((focal) => focal * bestTurn(raysOf(shot, some, from, to, focal)).parallax));
    return { from, to, score: (Math.sqrt(parallax) || 0) * shared.length * Math.min(to - from, TRIAL_FRAMES - 1) };
  });
  const pairs: Pair[] = [];
  for (const { from, to } of scored.sort((a, b) => b.score - a.score))
    if (pairs.every(([other]) => Math.abs(other - from) >= last / 4)) pairs.push([from, to]);
  return pairs;
}

/** How badly each of several models of one shot fits all its tracks, the rejected ones too. */
export function lossesOf(models: readonly Model[]): number[] {
  const limit = Math.min(...models.map(({ errorLimit }) => errorLimit));
  const capped = (error: number): number => (Number.isNaN(error) ? limit : Math.min(error, limit));
  const lossOf = ({ errors, shot }: Model): number =>
    sum(shot.tracks.map((track, at) => Math.max(0, lengthOf(track) - 1.5) * capped(errors[at]!) ** 2));
  return models.map(lossOf);
}

/** The camera at one frame, as the camera at another sees it. */
function relativeView({ views }: Model, from: number, to: number): View {
  const [first, second] = [views[from]!, views[to]!];
  const centre = turn(first.rotation, minus(second.centre, first.centre));
  return { rotation: chain(inverseOf(first.rotation), second.rotation), centre, zoom: 0 };
}

/** Whether two models of one shot have the camera go different ways. */
export function differ(a: Model, b: Model): boolean {
  const last = a.views.length - 1;
  return [last >> 1 || last, last].some((index) => {
    const [own, other] = [relativeView(a, 0, index), relativeView(b, 0, index)];
    return (
      dot(unit(own.centre), unit(other.centre)) < Math.cos(0.2) && angleBetween(own.rotation, other.rotation) > 0.01
    );
  });
}

/** Models of the frames of a pair and those between: the best, and perhaps a rival that is nearly as good. */
export function startsOf(shot: Shot, [from, to]: Pair, knownFocal: number | undefined, terms: Terms): Model[] {
  const tracks = spreadOver(shot.shared(from, to), TRIAL_TRACKS);
  if (tracks.length < FEWEST_POINTS) throw lostAt(shot.frames[to]!);
  const indices = [...spreadOver(range(from, to - 1), TRIAL_FRAMES - 1), to];
  const sample = shot.only(
    indices,
    tracks.map((track) => shot.tracks[track]!),
  );
  const last = indices.length - 1;
  const trials = focalsFor(shot, knownFocal)
    .flatMap((focal) =>
      secondViews(raysOf(shot, tracks, from, to, focal), focal, MOVES_FOR_EACH).map((view) =>
        attempt(() => spanning(sample, 0, last, view, focal, terms)),
      ),
    )
    .filter((trial): trial is Model => !(trial instanceof Unsolvable));
  if (trials.length === 0) throw new Unsolvable("no move of the camera explains its tracks");

  const losses = lossesOf(trials);
  const ranked = [...trials.keys()].sort((a, b) => losses[a]! - losses[b]!);
  const best = ranked[0]!;
  const rival = ranked.find((each) => losses[each]! < CLOSE * losses[best]! && differ(trials[best]!, trials[each]!));
  return (rival === undefined ? [best] : [best, rival]).map((index) => {
    const trial = trials[index]!;
    const nearnesses = trial.points.map((point) => point?.nearness ?? 0);
    const usual = Math.max(median(nearnesses), quantile(nearnesses, 0.9) / 4) || 1;
    const view = relativeView(trial, 0, last);
    return spanning(shot, from, to, { ...view, centre: times(view.centre, usual) }, trial.focal, terms);
  });
}
