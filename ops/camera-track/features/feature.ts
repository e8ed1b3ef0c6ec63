import type { XY } from "bipack/sdk";
import { Skyline } from "../skyline.ts";
import { loops } from "./loops.ts";
import type { Workspace } from "./workspace.ts";

/** Its pattern's point (u, v) lies at (x + a·u + b·v, y + c·u + d·v). */
type Pose = readonly [x: number, y: number, a: number, b: number, c: number, d: number];

const MOST_STEPS = 10;
/** In pixels. */
const SETTLED = 0.01;
/** How much a shape is expected to change in a frame. It holds still what a pattern leaves open, as a corner's scale. */
const SHAPE_CHANGE = 0.03;
/** With less correlation than this from one frame to the next, a feature is lost. */
const LEAST_LIKENESS = 0.8;
/** With less than this to its pattern, it takes a new one. */
const FAITHFUL = 0.9;
/** A pattern is also taken anew once it has been stretched or squashed by this much. */
const MOST_STRETCH = 1.5;
/** In pixels: how far the match with the pattern may lie from the match with the last frame. */
const MOST_DISAGREEMENT = 1;

/** How far a shape is from keeping its size, in the direction in which that is worst. */
function stretchOf([, , a, b, c, d]: Pose): number {
  const [even, uneven] = [Math.hypot(a + d, c - b) / 2, Math.hypot(a - d, c + b) / 2];
  return even > uneven ? Math.max(even + uneven, 1 / (even - uneven)) : Number.POSITIVE_INFINITY;
}

/**
 * A spot that is being followed. Each frame is matched to the one before, which finds it, and then to the pattern from
 * where it began, in whatever shape that now has, so that small errors do not add up.
 */
export class Feature {
  /** Its x and y at each frame since `first`. */
  readonly places: number[];
  private pose!: Pose;

  /** `pattern` is the byte offset of the memory that it may use. */
  constructor(
    private readonly space: Workspace,
    readonly pattern: number,
    readonly first: number,
    at: XY,
  ) {
    this.places = [...at];
    this.takePattern(at);
  }

  get at(): XY {
    return [this.pose[0], this.pose[1]];
  }

  /** Its last step, if it has made one. */
  get velocity(): XY | undefined {
    const [x, y, nextX, nextY] = this.places.slice(-4) as [number, number, number?, number?];
    return nextX === undefined ? undefined : [nextX - x, nextY! - y];
  }

  /** Looks for it in the newest frame, from `step` away, through this many of the pyramid's levels. */
  follow(step: XY, levels: number): boolean {
    const found = this.slide(step, levels);
    if (!found) return false;
    const { pose, likeness } = this.align(found);
    const agrees = Math.hypot(pose[0] - found[0], pose[1] - found[1]) < MOST_DISAGREEMENT;
    if (!agrees && likeness >= LEAST_LIKENESS) return false;
    if (likeness < LEAST_LIKENESS) this.takePattern(found);
    else if (likeness < FAITHFUL || stretchOf(pose) > MOST_STRETCH) this.takePattern([pose[0], pose[1]]);
    else this.pose = pose;
    this.places.push(this.pose[0], this.pose[1]);
    return true;
  }

  /** Where the newest frame shows what the last one did around it, if it does. */
  slide([across, up]: XY, levels: number): XY | undefined {
    const [[x, y], { place }] = [this.pose, this.space.buffers];
    let [foundX, foundY] = [x + across, y + up];
    for (let index = Math.min(levels, this.space.levels.length) - 1; index >= 0; index--) {
      const [{ before, now, width, height }, size] = [this.space.levels[index]!, 2 ** index];
      place[0] = foundX / size;
      place[1] = foundY / size;
      const likeness = loops().slide(place.byteOffset, before, now, width, height, x / size, y / size);
      // A coarse level may see mostly other things, or nothing, and then has no say.
      if (likeness >= LEAST_LIKENESS) [foundX, foundY] = [place[0] * size, place[1] * size];
      else if (index === 0) return undefined;
    }
    return [foundX, foundY];
  }

  private takePattern([x, y]: XY): void {
    const { now, width, height } = this.space.levels[0]!;
    loops().takePattern(this.pattern, now, width, height, x, y);
    this.pose = [x, y, 1, 0, 0, 1];
  }

  /** Inverse compositional Gauss-Newton steps, from the last frame's shape at a new place. */
  private align(start: XY): { pose: Pose; likeness: number } {
    const { patch, sums } = this.space.buffers;
    const { now, width, height } = this.space.levels[0]!;
    let [[x, y], [, , a, b, c, d], likeness] = [start, this.pose, 0];
    const reshaped = [0, 0, 0, 0];
    for (let step = 0; step < MOST_STEPS; step++) {
      loops().cutOut(patch.byteOffset, now, width, height, x, y, a, b, c, d);
      likeness = loops().likeness(this.pattern, patch.byteOffset);
      const noise = 2 * Math.max(0, 1 - likeness) + 1e-4;
      loops().sumAlignment(sums.byteOffset, this.pattern, patch.byteOffset, 4 * noise);
      const equations = Skyline.dense(8, sums);
      const change = Array.from(sums.subarray(36, 44));
      reshaped.forEach((sofar, term) => {
        equations.add(term, term, noise / SHAPE_CHANGE ** 2);
        change[term]! -= (sofar * noise) / SHAPE_CHANGE ** 2;
      });
      if (!equations.solve(change)) return { pose: this.pose, likeness: 0 };

      const [p, q, r, s, across, up] = change as unknown as Pose;
      for (let term = 0; term < 4; term++) reshaped[term]! += change[term]!;
      [a, b, c, d] = [a - a * p - b * r, b - a * q - b * s, c - c * p - d * r, d - c * q - d * s];
      [x, y] = [x - a * across - b * up, y - c * across - d * up];
      if (Math.abs(across) + Math.abs(up) < SETTLED) break;
    }
    return { pose: [x, y, a, b, c, d], likeness };
  }
}
