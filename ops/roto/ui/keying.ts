import { animation, type StoredKey } from "bipack/ui";
import type { Transform } from "../shapes.ts";
import { NO_TRANSFORM } from "../transform.ts";
import type { Point } from "./model.ts";

/** As the comp holds it: any number may be a curve or an expression. */
export type StoredPoint = {
  readonly [Field in keyof Point]?: Point[Field] extends number ? unknown : readonly unknown[];
};

/** The frame to key, and the range of the other keys that change with it. Null shifts every key alike, and sets none. */
export type Keying = { readonly frame: number; readonly ripple?: readonly [first: number, last: number] } | null;

const PAIRS = ["at", "in", "out", "feather", "featherIn", "featherOut"] as const;
const NUMBERS = { cusp: 0, width: 1 } as const;
/** The fields of a transform that one key holds. */
const POSE = ["translate", "rotate", "scale", "skew"] as const;

export const isZero = (pair: unknown): boolean => !Array.isArray(pair) || pair.every((leaf) => leaf === 0);

/** Every field but `at` is left out while it is at its default. */
export function withoutDefaults(point: object): StoredPoint {
  const matters = ([field, value]: [string, unknown]): boolean =>
    field in NUMBERS ? value !== Object(NUMBERS)[field] : field === "at" || !isZero(value);
  return Object.fromEntries(Object.entries(point).filter(matters));
}

type StoreNumber = (leaf: unknown, was: number, now: number, isAlwaysKeyed?: boolean) => unknown;

/**
 * Gives what to store for one number of `whole`, so that it gives `now` where it gave `was`. A key holds the whole, yet
 * a number stays plain until it first changes. It is then given its old value at the other keys, with the modes that
 * the curves among `leaders` have there.
 */
function numberStorer(whole: unknown, leaders: readonly unknown[], keying: Keying, decimals: number): StoreNumber {
  const tidy = (value: number): number => Number(value.toFixed(decimals)) + 0;
  const modes = new Map(
    leaders
      .toReversed()
      .flatMap((leaf) => animation.keysOf(leaf) ?? [])
      .map((key) => [key[0], key[2]]),
  );
  const frames = animation.keyFrames(whole);
  const heldAt = (value: number): StoredKey[] =>
    frames.map((at) => ((modes.get(at) ?? "smooth") === "smooth" ? [at, value] : [at, value, modes.get(at)]));

  return (leaf, was, now, isAlwaysKeyed = false) => {
    if (animation.expressionOf(leaf) !== undefined) return leaf;
    const keys = animation.keysOf(leaf);
    const isSame = Math.abs(now - was) < 10 ** -decimals / 2;
    if (isSame && (keying === null || !(keys || isAlwaysKeyed))) return leaf ?? tidy(now);
    const shifted = (key: StoredKey): StoredKey =>
      key.with(1, tidy(Number(key[1]) + now - was)) as unknown as StoredKey;
    if (keying === null) return keys ? { keys: keys.map(shifted) } : tidy(now);
    const [first, last] = (!isSame && keying.ripple) || [Infinity, -Infinity];
    const rippled = (keys ?? heldAt(tidy(was))).map((key) => (key[0] >= first && key[0] <= last ? shifted(key) : key));
    return { keys: animation.withKey(rippled, keying.frame, tidy(now)) };
  };
}

/** What to store so that points that gave `before` give `after`. */
export function storePoints(
  stored: readonly StoredPoint[],
  before: readonly Point[],
  after: readonly Point[],
  keying: Keying,
): StoredPoint[] {
  const store = numberStorer(
    stored,
    stored.flatMap(({ at = [] }) => at),
    keying,
    3,
  );
  return after.map((point, index) => {
    const was = before[index] ?? point;
    const pairs = PAIRS.map((field) => [
      field,
      point[field].map((now, axis) => store(stored[index]?.[field]?.[axis], was[field][axis]!, now, field === "at")),
    ]);
    const numbers = (["cusp", "width"] as const).map((field) => [
      field,
      store(stored[index]?.[field], was[field], point[field]),
    ]);
    return withoutDefaults(Object.fromEntries([...pairs, ...numbers]));
  });
}

/** The part of a stored transform that its keys hold. */
export const poseIn = (stored: unknown): unknown[] => POSE.map((field) => Object(stored)[field] ?? 0);

/** What to store so that a transform that gave `before` gives `after`. Its centre is keyed only if it is animated. */
export function storeTransform(
  stored: unknown,
  before: Required<Transform>,
  after: Required<Transform>,
  keying: Keying,
): object {
  const held: Record<string, unknown> = { ...Object(stored) };
  const storePose = numberStorer(poseIn(held), poseIn(held).flat(), keying, 5);
  const isCentreKeyed = animation.keyFrames(held.center).length > 0;
  const storeCentre = numberStorer(held.center, [], isCentreKeyed ? keying : null, 3);
  for (const field of [...POSE, "center"] as const) {
    const [store, was, now] = [field === "center" ? storeCentre : storePose, before[field], after[field]];
    held[field] =
      typeof now === "number"
        ? store(held[field], was as number, now)
        : now.map((part, axis) => store(Object(held[field])[axis], Object(was)[axis], part, field === "translate"));
    if (JSON.stringify(held[field]) === JSON.stringify(NO_TRANSFORM[field]) && field !== "center") delete held[field];
  }
  return held;
}
