import { isLockedOff, lockedOff, requireUnbroken, staysStill } from "./checks.ts";
import { type CameraMotion, chooseCandidate } from "./choice.ts";
import { choiceDoubts, type Doubt, fitDoubts, jumpDoubts, lensDoubts, type Units, zoomDoubts } from "./doubts.ts";
import { fillIn, settle } from "./grow.ts";
import type { Model } from "./model.ts";
import { keyFramesOf, type Shot } from "./shot.ts";

export interface SolveOptions {
  readonly motion: CameraMotion;
  /** In the shot's pixels, if it is known. */
  readonly focal: number | undefined;
  readonly units: Units;
  readonly checkCancelled: () => void;
}

/** The camera at every frame of a shot, and the points of its tracks. It throws `Unsolvable` if there is none. */
export function solveShot(shot: Shot, options: SolveOptions): { model: Model; doubts: Doubt[] } {
  const { motion, focal, units, checkCancelled } = options;
  requireUnbroken(shot);
  const mayStandStill = motion === "tripod" && focal !== undefined;
  if (!mayStandStill && isLockedOff(shot)) throw lockedOff();
  const terms = { focal: focal === undefined, checkCancelled };
  const keys = keyFramesOf(shot);
  const choice = chooseCandidate(shot.only(keys), motion, focal, terms);
  const ofZoom = zoomDoubts(choice);
  if (!mayStandStill && staysStill(choice.model)) throw lockedOff();
  // A Camera has no distortion, so it gets the straight lens that stays closest to the tracks.
  const pinhole = settle(Object.assign(choice.model.copy(), { distortion: 0 }), terms);
  const model = fillIn(pinhole, shot, keys, checkCancelled);
  const doubts = [
    jumpDoubts(shot),
    fitDoubts(model, units),
    ofZoom,
    choiceDoubts(choice),
    lensDoubts(choice.model, pinhole, terms, units),
  ];
  return { model, doubts: doubts.flat() };
}
