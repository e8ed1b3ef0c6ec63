import { ORIGIN, UNTURNED } from "../geometry.ts";
import { range } from "../statistics.ts";
import { type Adjustment, adjust } from "./adjust.ts";
import { Model, type View } from "./model.ts";
import { resect } from "./resect.ts";
import type { Shot } from "./shot.ts";
import { triangulate } from "./triangulate.ts";

/** What may change in a model, and how its work is stopped. */
export type Terms = Omit<Adjustment, "span" | "steps">;

const AT_REST: View = { rotation: UNTURNED, centre: ORIGIN, zoom: 0 };
/** So many of the newest views are adjusted as each is added. */
const RECENT = 4;
/** All views are adjusted each time that their number has grown by this factor. */
const GROWTH = 1.5;

/** Adjusts a whole model and judges its tracks anew, again and again while that still helps. */
export function settle(model: Model, terms: Terms, rounds = 4): Model {
  for (let round = 0; round < rounds; round++) {
    const { noise } = model;
    adjust(model, { ...terms, steps: 12 });
    triangulate(model);
    if (model.noise > 0.95 * noise) break;
  }
  return model;
}

/** A model of the frames from `from` to `to`, given the camera at the second of them. */
export function spanning(shot: Shot, from: number, to: number, second: View, focal: number, terms: Terms): Model {
  const model = new Model(shot, false, focal);
  [model.views[from], model.views[to]] = [AT_REST, second];
  triangulate(model);
  for (const index of range(from + 1, to - 1)) model.views[index] = resect(model, index, model.views[index - 1]!);
  triangulate(model);
  return settle(model, terms);
}

/** A model of the first frame alone, from a tripod. */
export function onTripod(shot: Shot, focal: number): Model {
  const model = new Model(shot, true, focal);
  model.views[0] = AT_REST;
  triangulate(model);
  return model;
}

/** Adds the frames on either side of those that are solved, one at a time, until all are. */
export function grow(model: Model, terms: Terms): Model {
  const { views, shot } = model;
  let [first, last] = [views.findIndex(Boolean), views.findLastIndex(Boolean)];
  let adjusted = last - first + 1;
  while (first > 0 || last < views.length - 1) {
    const [index, neighbour] = last < views.length - 1 ? [++last, last - 1] : [--first, first + 1];
    model.views[index] = resect(model, index, model.views[neighbour]!, terms.zoom);
    triangulate(model, shot.seen[index]);
    const count = last - first + 1;
    if (count >= GROWTH * adjusted) {
      adjust(model, { ...terms, steps: 6 });
      triangulate(model);
      adjusted = count;
    } else if (!model.isTripod) {
      const span = [Math.max(first, index - RECENT + 1), Math.min(last, index + RECENT - 1)] as const;
      adjust(model, { span, steps: 2, checkCancelled: terms.checkCancelled });
    }
  }
  triangulate(model);
  return settle(model, terms);
}

/** The model of a whole shot, from that of its key frames. */
export function fillIn(keyed: Model, shot: Shot, keys: readonly number[], checkCancelled: () => void): Model {
  const model = Object.assign(new Model(shot, keyed.isTripod, keyed.focal), { noise: keyed.noise });
  [model.points, model.errors] = [keyed.points.slice(), keyed.errors.slice()];
  for (const [key, index] of keys.entries()) model.views[index] = keyed.views[key];
  // The second round has the points of all frames, and of the tracks that no two key frames share.
  for (let round = 0; round < 2; round++) {
    for (const index of shot.frames.keys()) {
      checkCancelled();
      model.views[index] = resect(model, index, model.views[index] ?? model.views[index - 1]!);
    }
    triangulate(model);
  }
  return model;
}
