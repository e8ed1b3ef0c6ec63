import { animation, type StoredKey } from "bipack/ui";
import type { Point } from "./model.ts";

/** As the comp holds it: any number may be a curve or an expression. */
export type StoredPoint = { readonly [Field in keyof Point]?: readonly unknown[] };

export interface StoredShape {
  readonly name?: unknown;
  readonly points: readonly StoredPoint[];
  readonly [field: string]: unknown;
}

/** The frame to key, or null to shift every key alike and set none. */
export type Keying = number | null;

const FIELDS = ["at", "in", "out", "feather", "featherIn", "featherOut"] as const;
const DECIMALS = 3;

const tidy = (value: number): number => Number(value.toFixed(DECIMALS)) + 0;

export const isZero = (pair: unknown): boolean => !Array.isArray(pair) || pair.every((leaf) => leaf === 0);

/** Every field but `at` is left out while it is zero. */
export const withoutZeros = (point: object): StoredPoint =>
  Object.fromEntries(Object.entries(point).filter(([field, pair]) => field === "at" || !isZero(pair)));

/** The frames at which a shape has keys, each with the mode of a point's place there. */
function keyModes(stored: readonly StoredPoint[]): [frame: number, mode: string | undefined][] {
  const ofPlaces = stored.flatMap(({ at = [] }) => at.flatMap((leaf) => animation.keysOf(leaf) ?? []));
  const modes = new Map(ofPlaces.reverse().map(([frame, , mode]) => [frame, mode]));
  return animation.keyFrames(stored).map((frame) => [frame, modes.get(frame)]);
}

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
  const modes = keyModes(stored);
  const heldAt = (value: number): StoredKey[] =>
    modes.map(([at, mode]) => (mode && mode !== "smooth" ? [at, value, mode] : [at, value]));
  function storeNumber(leaf: unknown, was: number, now: number, isAlwaysKeyed: boolean): unknown {
    if (animation.expressionOf(leaf) !== undefined) return leaf;
    const keys = animation.keysOf(leaf);
    const isSame = Math.abs(now - was) < 10 ** -DECIMALS / 2;
    if (isSame && (frame === null || !(keys || isAlwaysKeyed))) return leaf ?? tidy(now);
    if (frame !== null) return { keys: animation.withKey(keys ?? heldAt(tidy(was)), frame, tidy(now)) };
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
    return withoutZeros(Object.fromEntries(fields));
  });
}
