// A solve that is plainly wrong is refused, and one that may be is warned of.
import { median, range, sum } from "../statistics.ts";
import { focalDeviation } from "./adjust.ts";
import { type Choice, zoomOf } from "./choice.ts";
import { settle, type Terms } from "./grow.ts";
import type { Model } from "./model.ts";
import type { Shot } from "./shot.ts";
import { Sighting } from "./sighting.ts";
import { Unsolvable } from "./unsolvable.ts";

export interface Doubt {
  readonly message: string;
  /** Without them, it is about the whole solve. */
  readonly frames?: readonly number[];
}

/** How the solver's pixels are put in the artist's units. */
export interface Units {
  readonly pixels: (length: number) => string;
  readonly millimetres: (focal: number) => string;
}

const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** The noise, in pixels, beyond which a solve is doubted, and beyond which it is refused. */
const [LOOSE, WRONG] = [0.6, 1.2];
/** A track's errors at its frames are alike, and so are neighbours', so the textbook deviation is far too small. */
const CORRELATION = 5;
const SURE_FOCAL = 0.02;
/** In widths of the picture. */
const LEAST_JUMP = 0.02;
/** More freedom always fits a little better. It means something only if it cuts the noise by this factor. */
const BETTER = 1.2;

export function zoomDoubts(choice: Choice): Doubt[] {
  const { change, gain, isPlain } = zoomOf(choice);
  const lens = `its focal length changes by about ${percent(change)}`;
  if (isPlain) {
    const otherwise = choice.model.isTripod
      ? ". If the camera travels before a flat scene instead, set motion to free"
      : "";
    throw new Unsolvable(`the lens zooms: ${lens}, and only a fixed lens can be solved${otherwise}`);
  }
  // A slow zoom hides in the depths of the points, and cuts the noise little, but bends the path all the same.
  const isMeasurable = change > Math.max(SURE_FOCAL, 2 * CORRELATION * focalDeviation(choice.model));
  if (!isMeasurable && (change < 0.01 || gain < BETTER)) return [];
  return [{ message: `the lens may zoom or breathe: the tracks fit better if ${lens}` }];
}

export function choiceDoubts({ model, hasRival, dissent, isCloseCall }: Choice): Doubt[] {
  const messages: string[] = [];
  if (hasRival)
    messages.push(
      "two different moves fit the tracks, as they may if all lie on one plane. Check the path in the 3D view",
    );
  if (isCloseCall) {
    messages.push(
      model.isTripod
        ? "it is solved as a tripod pan, but the camera may travel a little. If cards slide, set motion to free"
        : "it is solved as a move before a flat scene, but a zoom from a tripod fits nearly as well",
    );
  }
  if (model.isTripod && dissent > 0.05) {
    messages.push(
      `it is solved as a tripod pan, with ${percent(dissent)} of the tracks taken to be on things that move. ` +
        "If they are on the set and the camera travels, set motion to free",
    );
  }
  if (!model.isTripod && dissent > 0.15) {
    messages.push(
      `it is solved as a travelling camera, with ${percent(dissent)} of the tracks taken to be on the horizon. ` +
        "If the camera stands still and the others are on a thing that moves, matte that out",
    );
  }
  return messages.map((message) => ({ message }));
}

/** `bent` is the solve whose lens may distort, and `model` the one whose lens may not. */
export function lensDoubts(bent: Model, model: Model, terms: Terms, { millimetres }: Units): Doubt[] {
  const deviation = terms.focal ? CORRELATION * focalDeviation(bent) : 0;
  const unlike = (other: Model): boolean =>
    Math.abs(Math.log(other.focal / model.focal)) > Math.max(SURE_FOCAL, deviation);
  const messages: string[] = [];
  if (Math.abs(bent.distortion) > 0.004 && (model.noise > BETTER * bent.noise || unlike(bent))) {
    // LensDistortion measures the radius before the lens has bent it, and the solver after.
    const k1 = bent.distortion * (1 + 0.6 * bent.distortion) ** 2;
    messages.push(
      `the lens distorts, which bends the solve. Put a LensDistortion with a k1 of ${k1.toFixed(3)} above this node, ` +
        "and track again",
    );
  }
  if (deviation > SURE_FOCAL) {
    const how = deviation < 0.1 ? `may be out by ${percent(deviation)}` : "is a guess";
    messages.push(
      `the focal length of ${millimetres(model.focal)} ${how}, as the move hardly shows it. Set focal, and solve again`,
    );
  }
  const freed = terms.focal ? undefined : settle(bent.copy(), { ...terms, focal: true, distortion: true });
  if (freed && bent.noise > BETTER * freed.noise && unlike(freed)) {
    const better = `${millimetres(freed.focal)} fits the tracks better than ${millimetres(model.focal)}`;
    messages.push(`a focal length of ${better}. Check focal and haperture`);
  }
  return messages.map((message) => ({ message }));
}

/** A cut between two takes of one set may keep enough tracks to be solved across. */
export function jumpDoubts(shot: Shot): Doubt[] {
  const { frames } = shot;
  const steps = range(1, frames.length - 1).map((index) => shot.motion(index - 1, index));
  return steps.flatMap((step, at) => {
    const around = Math.max(steps[at - 1] ?? 0, steps[at + 1] ?? 0);
    if (step < LEAST_JUMP * shot.width || step < 4 * around) return [];
    const message = `the picture jumps between frames ${frames[at]} and ${frames[at + 1]}. If that is a cut, track its sides apart`;
    return [{ message, frames: frames.slice(at + 1) }];
  });
}

/** For each frame, how many tracks are used, and the root of their mean squared error. */
export function frameFits(model: Model): { used: number; error: number }[] {
  const sighting = new Sighting(model);
  return model.shot.seen.map((tracks, index) => {
    const squares = tracks
      .filter((track) => model.isUsed(track))
      .map((track) => sighting.measure(track, index, model.views[index]!, model.points[track]!));
    return { used: squares.length, error: Math.sqrt(sum(squares) / squares.length) };
  });
}

export function fitDoubts(model: Model, { pixels }: Units): Doubt[] {
  const { frames, seen } = model.shot;
  const misfit = `even the good tracks are ${pixels(model.noise)} from their points`;
  const causes = "Matte out what moves, and take out any lens distortion or stabilising";
  if (model.noise > WRONG) throw new Unsolvable(`no camera fits its tracks: ${misfit}. ${causes}`);

  const fits = frameFits(model);
  const usual = median(fits.map(({ error }) => error));
  const framesWhere = (test: (fit: (typeof fits)[number], index: number) => boolean): number[] =>
    frames.filter((_, index) => test(fits[index]!, index));
  const doubts = [
    { message: `the solve is loose: ${misfit}. ${causes}`, frames: model.noise > LOOSE ? frames : [] },
    { message: "few tracks hold the camera, so it may jitter or drift", frames: framesWhere(({ used }) => used < 20) },
    {
      message:
        "over a third of the tracks move against the camera. Check that the others are on the set, and matte out what moves",
      frames: framesWhere(
        (_, index) => seen[index]!.filter((track) => model.isStray(track)).length > seen[index]!.length / 3,
      ),
    },
    {
      message: "the camera fits its tracks much worse than at other frames",
      frames: framesWhere(({ error }) => error > Math.max(3 * usual, LOOSE)),
    },
  ];
  return doubts.filter((doubt) => doubt.frames.length > 0);
}
