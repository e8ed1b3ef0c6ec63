import type { Matrix } from "bipack/sdk";
import { freedomsOf, type Model } from "../models.ts";
import { fitsLevel, NUDGES, SHARP } from "./blur.ts";
import type { Cells } from "./cells.ts";
import { Comparison } from "./comparison.ts";
import { apart, landingIn, middleOf, scaleAt } from "./geometry.ts";
import type { Picture } from "./picture.ts";
import type { Template } from "./template.ts";

const MOST_STEPS = 10;
/** A level is done when a step moves nothing by this much of its pixel. */
const [ROUGHLY, FINELY] = [0.08, 0.01];
/** A level is skipped if the picture shows its pixels smaller than this. */
const FINEST_STEP = 0.35;
/** A level that matches this much worse than a coarser one has lost its detail to blur or grain. */
const LOST_DETAIL = 0.5;
/** Fewer cells say too little about perspective to be let change it. */
const CELLS_FOR_PERSPECTIVE = 24;
/** A guess is given up if so little of a level with that many cells agrees. */
const HOPELESS = 0.1;
/** A change of blur must raise the fit by this much. */
const WORTHWHILE = 0.02;

function settled(start: Comparison, model: Model, within: number): Comparison {
  const { template, picture } = start.subject;
  const [freedoms, spots] = [freedomsOf(model), landingIn(picture.box, start.pose, template.spots)];
  let now = start;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const pose = now.improved(freedoms);
    if (!(scaleAt(pose, middleOf(template.box)) > 0)) return now.moved(now.pose);
    const moved = apart(pose, now.pose, spots) / now.step;
    now = now.moved(pose);
    if (moved < within) break;
  }
  return now;
}

/** With the blur that fits best. `start` must be the last comparison that was made. */
function focused(start: Comparison): Comparison {
  const { step } = start.subject.cells;
  let best = start;
  for (const nudge of NUDGES) {
    const before = best;
    for (const sign of best.blur === SHARP ? [1] : [1, -1]) {
      for (let blur = nudge(best.blur, step, sign); fitsLevel(blur, step); blur = nudge(blur, step, sign)) {
        const tried = best.blurred(blur);
        if (!(tried.fit > best.fit + WORTHWHILE * best.seen)) break;
        best = tried;
      }
      if (best !== before) break;
    }
  }
  return best;
}

/** The best pose near a guess, found from the coarsest level to the finest that the picture still shows. */
export function align(template: Template, picture: Picture, guess: Matrix): Comparison {
  const scale = scaleAt(guess, middleOf(template.box));
  const shown = template.levels.filter(({ step }) => step * scale >= FINEST_STEP);
  const levels: readonly Cells[] = shown.length > 0 ? shown.toReversed() : template.levels.slice(-1);
  let best: Comparison | undefined;
  for (const cells of levels) {
    if (best && !fitsLevel(best.blur, cells.step)) break;
    let now = Comparison.of({ template, cells, picture }, best?.pose ?? guess, best?.blur ?? SHARP);
    // Something that passes in front can lead a coarse level astray.
    const other = best ? now.moved(guess) : settled(now, "translate", ROUGHLY);
    if (other.fit > now.fit) now = other;
    const hasPerspective = cells === levels.at(-1) || cells.worth.length * now.seen >= CELLS_FOR_PERSPECTIVE;
    now = settled(now, hasPerspective ? "perspective" : "affine", ROUGHLY);
    if (now.match < HOPELESS && cells.worth.length > 4 * CELLS_FOR_PERSPECTIVE && (best?.match ?? 0) < 2 * HOPELESS)
      return now;
    now = focused(now);
    if (best && best.agreeingCells >= CELLS_FOR_PERSPECTIVE && now.match < LOST_DETAIL * best.match) break;
    best = now;
  }
  let last = settled(best!, "perspective", FINELY);
  // The pose and the blur each depend on the other.
  for (let round = 0; round < 2 && last.blur[0] + last.blur[2] > 1; round++) {
    const refocused = focused(last);
    if (refocused === last) break;
    last = settled(refocused, "perspective", FINELY);
  }
  return last;
}
