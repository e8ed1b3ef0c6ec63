// Chooses between a tripod and a free camera. The simpler wins, unless the tracks need more.
import { median, quantile } from "../statistics.ts";
import { type Candidate, freelyMoving, fromTripod } from "./candidates.ts";
import type { Terms } from "./grow.ts";
import type { Model } from "./model.ts";
import type { Shot } from "./shot.ts";
import { attempt, Unsolvable } from "./unsolvable.ts";

export type CameraMotion = "auto" | "free" | "tripod";

/**
 * By what factor a tripod's noise may exceed a free camera's, whose points absorb some of the tracks' own drift: for the
 * tripod to be beyond doubt, to be chosen, and to be worth a mention.
 */
const [CERTAIN, LIKELY, POSSIBLE] = [1.2, 1.5, 2.2];
/** In pixels. A difference this small shows in no picture. */
const UNSEEN = 0.03;

/** How a free camera and a tripod differ, as shares of a frame's tracks and of its width. */
interface Contrast {
  /** The tracks that only the free camera explains, in the usual frame and in nearly the worst. */
  readonly travelling: number;
  readonly mostTravelling: number;
  /** How far across the usual frame those reach. */
  readonly reach: number;
}

function contrastOf(tripod: Model, free: Model): Contrast {
  const { shot } = free;
  const telling = shot.seen.map((tracks) => tracks.filter((track) => free.isUsed(track) && tripod.isStray(track)));
  const shares = telling.map(
    ({ length }, index) => length / shot.seen[index]!.filter((track) => free.isUsed(track)).length,
  );
  const reaches = telling.map((tracks, index) => shot.extent(index, tracks, 0) / shot.width);
  return { travelling: median(shares), mostTravelling: quantile(shares, 0.9), reach: median(reaches) };
}

/** By what share the focal length would change, by what factor that cuts the noise, and whether that is beyond doubt. */
export function zoomOf({ model, zooming }: Candidate): { change: number; gain: number; isPlain: boolean } {
  const zooms = zooming.views.map((view) => view!.zoom);
  const [change, gain] = [Math.exp(quantile(zooms, 0.97) - quantile(zooms, 0.03)) - 1, model.noise / zooming.noise];
  return { change, gain, isPlain: (change > 0.02 && gain > 1.6) || (change > 0.05 && gain > 1.2) };
}

export interface Choice extends Candidate {
  /** The share of the tracks that speak for the other kind of camera, if both kinds fit some closely. */
  readonly dissent: number;
  /** A tripod, where a free camera fits a little better; or a free camera, where a tripod's zoom fits nearly as well. */
  readonly isCloseCall?: boolean;
}

export function chooseCandidate(shot: Shot, motion: CameraMotion, focal: number | undefined, terms: Terms): Choice {
  if (motion !== "auto") return { ...(motion === "free" ? freelyMoving : fromTripod)(shot, focal, terms), dissent: 0 };
  const [tripod, free] = [
    attempt(() => fromTripod(shot, focal, terms)),
    attempt(() => freelyMoving(shot, focal, terms)),
  ];
  if (tripod instanceof Unsolvable) {
    if (free instanceof Unsolvable) throw free;
    return { ...free, dissent: 0 };
  }
  if (free instanceof Unsolvable) return { ...tripod, dissent: 0 };

  const { travelling, mostTravelling, reach } = contrastOf(tripod.zooming, free.model);
  const fits = (margin: number): boolean => tripod.zooming.noise < margin * free.zooming.noise + UNSEEN;
  // A move over a flat scene is much like a pan with a zoom, so it takes a closer fit to believe in that zoom.
  const fitsTripod = fits(zoomOf(tripod).isPlain ? CERTAIN : LIKELY);
  // A thing that moves before a tripod looks like the foreground of a travelling camera, but fills less of the picture.
  const hasForeground = mostTravelling > 0.85 || (travelling > 0.15 && reach > 0.6);
  if (fitsTripod && !hasForeground)
    return { ...tripod, dissent: travelling, isCloseCall: tripod.model.noise > CERTAIN * free.model.noise + UNSEEN };
  return {
    ...free,
    dissent: distantShare(free.model),
    isCloseCall: !fitsTripod && zoomOf(tripod).isPlain && fits(POSSIBLE),
  };
}

/** The share of the tracks that show no parallax, as if the camera stood still, in nearly every frame. */
function distantShare(model: Model): number {
  const isDistant = model.shot.tracks.map(
    (_, track) => model.isUsed(track) && model.parallaxOf(track) < model.errorLimit,
  );
  const shares = model.shot.seen.map((tracks) => {
    const lasting = tracks.filter((track) => model.viewCounts[track]! > 2);
    return lasting.filter((track) => isDistant[track]).length / lasting.length || 0;
  });
  return quantile(shares, 0.1);
}
