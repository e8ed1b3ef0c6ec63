import { animation } from "bipack/ui";
import { type Point, type Station, withPointAt } from "./model.ts";

/** As the comp holds it: any number may be a curve or an expression. */
export type StoredPoint = { readonly [Field in keyof Point]?: readonly unknown[] };

export interface StoredShape {
  readonly points: readonly StoredPoint[];
  readonly [field: string]: unknown;
}

/** The frame to key, or null to shift every key alike and set none. */
export type Keying = number | null;

const FIELDS = ["at", "in", "out", "feather"] as const;
const DECIMALS = 3;

const tidy = (value: number): number => Number(value.toFixed(DECIMALS)) + 0;

/**
 * What to store so that points that gave `before` give `after`. A key holds the whole shape, yet a tangent or a feather
 * stays a plain number until it first changes. It is then given its old value at the shape's other keys.
 */
export function storePoints(
  stored: readonly StoredPoint[],
  before: readonly Point[],
  after: readonly Point[],
  frame: Keying,
): StoredPoint[] {
  const frames = animation.keyFrames(stored);
  function storeNumber(leaf: unknown, was: number, now: number, isAlwaysKeyed: boolean): unknown {
    if (animation.expressionOf(leaf) !== undefined) return leaf;
    const keys = animation.keysOf(leaf);
    const isSame = Math.abs(now - was) < 10 ** -DECIMALS / 2;
    if (isSame && (frame === null || !(keys || isAlwaysKeyed))) return leaf ?? tidy(now);
    if (frame !== null)
      return { keys: animation.withKey(keys ?? frames.map((at) => [at, tidy(was)]), frame, tidy(now)) };
    return keys ? { keys: keys.map((key) => key.with(1, tidy(Number(key[1]) + now - was))) } : tidy(now);
  }
  return after.map((point, index) => {
    const fields = FIELDS.map((field) => {
      const was = (before[index] ?? point)[field];
      const pair = point[field].map((now, axis) =>
        storeNumber(stored[index]?.[field]?.[axis], was[axis]!, now, field === "at"),
      );
      return [field, pair] as const;
    });
    return Object.fromEntries(fields.filter(([field, pair]) => field === "at" || pair.some((leaf) => leaf !== 0)));
  });
}

/** Adds a point at every key, so that the outline is the same at each. `pointsAt` evaluates `stored`. */
export function storeNewPoint(
  stored: readonly StoredPoint[],
  station: Station,
  pointsAt: (frame: number) => readonly Point[],
  now: number,
): StoredPoint[] {
  const frames = animation.keyFrames(stored);
  const index = station.after + 1;
  const first = withPointAt(pointsAt(frames[0] ?? now), station)[index]!;
  let result = stored.toSpliced(index, 0, storePoints([], [], [first], null)[0]!);
  for (const frame of frames.length > 0 ? frames : [null]) {
    const points = pointsAt(frame ?? now);
    result = storePoints(result, points.toSpliced(index, 0, first), withPointAt(points, station), frame);
  }
  return result;
}
