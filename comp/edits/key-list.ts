import type { StoredKey } from "../../sdk/ui/comp.ts";
import { isObject } from "../document/json.ts";
import { isAnimated } from "../knobs/value.ts";

export { isAnimated, type StoredKey };

export function expressionOf(stored: unknown): string | undefined {
  return isAnimated(stored) && isObject(stored) && typeof stored.expr === "string" ? stored.expr : undefined;
}

/** Undefined unless `stored` is a curve. */
export function keysOf(stored: unknown): readonly StoredKey[] | undefined {
  const keys = isAnimated(stored) && isObject(stored) ? stored.keys : undefined;
  return Array.isArray(keys) && keys.every(Array.isArray) ? (keys as unknown as StoredKey[]) : undefined;
}

export const sortKeys = (keys: readonly StoredKey[]): StoredKey[] => keys.toSorted((a, b) => a[0] - b[0]);

/** A key that is there keeps its mode and slopes. A new one takes the mode of the segment that it splits. */
export function withKey(keys: readonly StoredKey[], frame: number, value: number | boolean): StoredKey[] {
  const sorted = sortKeys(keys);
  const at = sorted.findLastIndex((key) => key[0] <= frame);
  const neighbour = sorted[Math.max(at, 0)];
  if (neighbour?.[0] === frame) return sorted.with(at, [frame, value, ...neighbour.slice(2)] as unknown as StoredKey);
  const mode = neighbour?.[2];
  return sorted.toSpliced(at + 1, 0, mode && mode !== "smooth" ? [frame, value, mode] : [frame, value]);
}
