import { Recipe } from "../graph/image.ts";

interface Timed {
  /** At the current frame if that is among them, else at the first. */
  readonly current: Recipe;
  readonly byFrame: ReadonlyMap<number, Recipe>;
}

const timed = new WeakMap<Recipe, Timed>();

/** An input that answers `at` for the frames that the op named. */
export function timedImage(byFrame: ReadonlyMap<number, Recipe>, now: number, fallback: Recipe): Recipe {
  const current = byFrame.get(now) ?? [...byFrame.values()][0] ?? fallback;
  // A warp of the input itself starts a new run, while a warp of `at(frame)` concatenates.
  const image: Recipe = Object.create(current, { warpRun: { value: undefined } });
  image.at = (frame) => byFrame.get(frame) ?? Recipe.prototype.at(frame);
  timed.set(image, { current, byFrame });
  return image;
}

export const framesOf = (image: Recipe): ReadonlyMap<number, Recipe> => timed.get(image)?.byFrame ?? new Map();

/** The image itself, whose identity lets transforms concatenate. */
export const untimed = (image: Recipe): Recipe => timed.get(image)?.current ?? image;
