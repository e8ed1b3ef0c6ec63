// The shots that have no camera to find: those that break off, and those that stand still.
import { angleBetween } from "../geometry.ts";
import { range } from "../statistics.ts";
import type { Model } from "./model.ts";
import { FEWEST_POINTS } from "./resect.ts";
import type { Shot } from "./shot.ts";
import { Unsolvable } from "./unsolvable.ts";

const FEWEST_FRAMES = 3;
/** A few tracks find something like themselves across any cut. */
const LEAST_SURVIVING = 0.15;
/** In pixels. */
const STILL = 0.5;

export function requireUnbroken(shot: Shot): void {
  const { frames, seen } = shot;
  if (frames.length < FEWEST_FRAMES) throw new Unsolvable(`it needs at least ${FEWEST_FRAMES} frames`);
  if (seen.every((tracks) => tracks.length < FEWEST_POINTS))
    throw new Unsolvable("it has too little detail that lasts from frame to frame, or the matte covers it");
  for (const index of range(1, frames.length - 1)) {
    const [before, after] = [frames[index - 1], frames[index]];
    const shared = shot.shared(index - 1, index).length;
    if (shared >= Math.max(FEWEST_POINTS, LEAST_SURVIVING * seen[index - 1]!.length)) continue;
    throw new Unsolvable(
      `nearly all tracks are lost between frames ${before} and ${after}, as at a cut, a flash or a whip pan. ` +
        "Track the frames on either side apart",
    );
  }
}

/** Whether the usual track stays where it is, both from frame to frame and over longer times. */
export function isLockedOff(shot: Shot): boolean {
  let from = 0;
  return range(1, shot.frames.length - 1).every((index) => {
    if (shot.shared(from, index).length < shot.seen[from]!.length / 2) from = index - 1;
    return shot.motion(from, index) < STILL;
  });
}

/** The same for a solved camera, which shows it even if most tracks are on things that move. */
export const staysStill = ({ isTripod, views, focal }: Model): boolean =>
  isTripod && views.every((view) => focal * angleBetween(view!.rotation, views[0]!.rotation) < STILL);

export const lockedOff = (): Unsolvable =>
  new Unsolvable("the camera does not move, so nothing shows its lens or the scene's depth. Line up a Camera by eye");
