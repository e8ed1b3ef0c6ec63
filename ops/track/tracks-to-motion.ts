import { defineCast, type Matrix, Motion, matrices, Tracks, type XY } from "bipack/sdk";
import { fit, project } from "./fit.ts";

/** One track's places, by frame. */
type Path = Map<number, XY>;

/**
 * A matrix for each frame. While the same tracks last, each frame is fitted to the one where they began, so nothing
 * drifts. When a track starts or ends, the fit starts afresh from the frame before, so nothing jumps.
 */
function follow(paths: readonly Path[], frames: readonly number[]): Matrix[] {
  const found = frames.map(() => matrices.identity);
  let [anchor, used]: [number, readonly Path[]] = [0, []];
  for (let index = 1; index < frames.length; index++) {
    const shared = paths.filter((path) => path.has(frames[index - 1]!) && path.has(frames[index]!));
    if (shared.length !== used.length || shared.some((path, at) => path !== used[at])) {
      [anchor, used] = [index - 1, shared];
    }
    const placesAt = (at: number): XY[] => shared.map((path) => path.get(frames[at]!)!);
    found[index] = matrices.chain(found[anchor]!, fit(placesAt(anchor), placesAt(index)));
  }
  return found;
}

/** Carries a track through its gaps with the motion of the others, easing it onto the place where it is found again. */
function bridged(path: Path, frames: readonly number[], motion: readonly Matrix[]): Path {
  const whole = new Map(path);
  const atRest = (index: number): XY =>
    project(matrices.invert(motion[index]!) ?? matrices.identity, path.get(frames[index]!)!);
  let seen: number | undefined;
  frames.forEach((frame, index) => {
    if (!path.has(frame)) return;
    if (seen !== undefined && index > seen + 1) {
      const [[x0, y0], [x1, y1]] = [atRest(seen), atRest(index)];
      for (let between = seen + 1; between < index; between++) {
        const share = (frames[between]! - frames[seen]!) / (frame - frames[seen]!);
        whole.set(frames[between]!, project(motion[between]!, [x0 + share * (x1 - x0), y0 + share * (y1 - y0)]));
      }
    }
    seen = index;
  });
  return whole;
}

/** The thing is at rest at the first frame of any track. */
export const tracksToMotion = defineCast({
  from: Tracks,
  to: Motion,
  convert({ tracks }) {
    const paths = tracks.map(({ points }): Path => {
      const known = points.filter(({ frame, at }) => Number.isFinite(frame + at[0] + at[1]));
      return new Map(known.map(({ frame, at }) => [frame, at]));
    });
    const frames = [...new Set(paths.flatMap((path) => [...path.keys()]))].sort((a, b) => a - b);
    const rough = follow(paths, frames);
    const whole = paths.map((path) => bridged(path, frames, rough));
    return { frames: follow(whole, frames).map((matrix, index) => ({ frame: frames[index]!, matrix })) };
  },
});
