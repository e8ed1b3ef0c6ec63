import type { Format } from "bipack/sdk";
import { median, quantile, range, sum } from "../statistics.ts";
import { isSeenAt, lastOf, placeAt, type Track } from "../tracks.ts";

/** Tracks as the solver sees them: from the middle of the picture, in square pixels of the size that was tracked. */
export class Shot {
  /** For each frame, the indices of the tracks that are seen in it. */
  readonly seen: readonly (readonly number[])[];

  constructor(
    readonly tracks: readonly Track[],
    readonly frames: readonly number[],
    readonly width: number,
    readonly height: number,
  ) {
    const seen = frames.map((): number[] => []);
    tracks.forEach((track, index) => {
      for (let at = track.first; at <= lastOf(track); at++) seen[at]!.push(index);
    });
    this.seen = seen;
  }

  /** `pixel` is the height of one of the solver's pixels in the format's. */
  static of(tracks: readonly Track[], frames: readonly number[], format: Format, pixel: number): Shot {
    const { width, height, pixelAspect } = format;
    const centre = (value: number, at: number): number =>
      (at % 2 === 0 ? (value - width / 2) * pixelAspect : value - height / 2) / pixel;
    const centred = tracks.map(({ first, places }) => ({ first, places: places.map(centre) }));
    return new Shot(centred, frames, (width * pixelAspect) / pixel, height / pixel);
  }

  /** The same shot at some of its frames, which rise. Its tracks keep their order, even those that are never seen. */
  only(indices: readonly number[], tracks: readonly Track[] = this.tracks): Shot {
    const thinned = tracks.map((track) => {
      const kept = indices.filter((index) => isSeenAt(track, index));
      const places = Float32Array.from(kept.flatMap((index) => placeAt(track, index)));
      return { first: Math.max(0, indices.indexOf(kept[0]!)), places };
    });
    const frames = indices.map((index) => this.frames[index]!);
    return new Shot(thinned, frames, this.width, this.height);
  }

  /** The indices of the tracks that are seen in both frames. */
  shared(from: number, to: number): number[] {
    return this.seen[from]!.filter((track) => isSeenAt(this.tracks[track]!, to));
  }

  /** How far these tracks reach across a frame, or up it, but for a few. */
  extent(index: number, tracks: readonly number[], axis: 0 | 1): number {
    const places = tracks.map((track) => placeAt(this.tracks[track]!, index)[axis]);
    return quantile(places, 0.95) - quantile(places, 0.05) || 0;
  }

  /** How far the usual track moves between two frames. */
  motion(from: number, to: number): number {
    const distances = this.shared(from, to).map((track) => {
      const [[x, y], [toX, toY]] = [placeAt(this.tracks[track]!, from), placeAt(this.tracks[track]!, to)];
      return Math.hypot(toX - x, toY - y);
    });
    return median(distances);
  }
}

/** A shot whose tracks all last has about this many key frames. */
const KEYS = 30;
/** A key frame still shows this share of the tracks of the one before. */
const OVERLAP = 0.75;

/** The frames from which the scene is built. Near neighbours add little but time, as their errors are alike. */
export function keyFramesOf(shot: Shot): number[] {
  const last = shot.frames.length - 1;
  const steps = range(1, last).map((index) => shot.motion(index - 1, index));
  const spacing = sum(steps) / KEYS;
  const keys = [0];
  for (let index = 1, moved = 0; index < last; index++) {
    moved += steps[index - 1]!;
    const key = keys.at(-1)!;
    if (moved < spacing && shot.shared(key, index + 1).length >= OVERLAP * shot.seen[key]!.length) continue;
    keys.push(index);
    moved = 0;
  }
  return [...keys, last];
}
