import type { XYZ } from "../../../sdk/knobs.ts";
import { type Matrix4, matrices4 } from "../../../sdk/space/matrix4.ts";
import { AXES, xyz } from "./vectors.ts";

export type Bounds = readonly [low: XYZ, high: XYZ];

/** A solve leaves a few points far from the rest, so this share at each end of a cloud is left out. */
const STRAYS = 0.03;
const MOST_SAMPLES = 2000;

export function boundsOfMesh(positions: Float32Array): Bounds {
  const [low, high] = [AXES.map(() => Infinity), AXES.map(() => -Infinity)];
  for (let at = 0; at < positions.length; at++) {
    const [value, axis] = [positions[at]!, at % 3];
    if (value < low[axis]!) low[axis] = value;
    if (value > high[axis]!) high[axis] = value;
  }
  return [xyz((axis) => low[axis]!), xyz((axis) => high[axis]!)];
}

export function boundsOfCloud(positions: Float32Array): Bounds {
  const count = Math.floor(positions.length / 3);
  const length = Math.min(count, MOST_SAMPLES);
  const sorted = AXES.map((axis) =>
    Float32Array.from({ length }, (_, at) => positions[Math.floor((at * count) / length) * 3 + axis]!).sort(),
  );
  const strays = Math.floor(length * STRAYS);
  return [xyz((axis) => sorted[axis]![strays]!), xyz((axis) => sorted[axis]![length - 1 - strays]!)];
}

/** The bits of a corner's index say which of its x, y and z are the high ones. */
export const cornersOf = (bounds: Bounds, matrix: Matrix4): XYZ[] =>
  Array.from({ length: 8 }, (_, index) =>
    matrices4.apply(
      matrix,
      xyz((axis) => bounds[(index >> axis) & 1]![axis]),
    ),
  );
