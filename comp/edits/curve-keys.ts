import type { CurveMode } from "../../sdk/curve.ts";
import type { StoredKey } from "./key-list.ts";

// Edits of some of one curve's keys. The keys are in order, stay in order, and are picked by their indexes.

export type Picked = ReadonlySet<number>;

/** Leaves out what a reader would assume. */
function writeKey([x, y]: StoredKey, mode: CurveMode, slopeIn?: number, slopeOut?: number): StoredKey {
  if (slopeIn === undefined) return mode === (typeof y === "boolean" ? "constant" : "smooth") ? [x, y] : [x, y, mode];
  return slopeOut === slopeIn ? [x, y, mode, slopeIn] : [x, y, mode, slopeIn, slopeOut];
}

const changePicked = (
  keys: readonly StoredKey[],
  picked: Picked,
  change: (key: StoredKey, at: number) => StoredKey,
): StoredKey[] => keys.map((key, at) => (picked.has(at) ? change(key, at) : key));

/** How far the picked keys can move each way and still be `gap` from the others, so that none is ever overwritten. */
export function roomToMove(keys: readonly StoredKey[], picked: Picked, gap: number): [least: number, most: number] {
  let [least, most] = [-Infinity, Infinity];
  keys.slice(1).forEach((next, at) => {
    const room = Math.max(0, next[0] - keys[at]![0] - gap);
    if (picked.has(at) && !picked.has(at + 1)) most = Math.min(most, room);
    if (!picked.has(at) && picked.has(at + 1)) least = Math.max(least, -room);
  });
  return [least + 0, most];
}

/** The key of a switch stays true or false. */
export function placeKeys(
  keys: readonly StoredKey[],
  picked: Picked,
  place: (x: number, y: number) => readonly [x: number, y: number],
): StoredKey[] {
  return changePicked(keys, picked, ([fromX, fromY, ...rest]) => {
    const [x, y] = place(fromX, Number(fromY));
    return [x, typeof fromY === "boolean" ? y >= 0.5 : y, ...rest];
  });
}

/** Their slopes become automatic again. */
export const setModes = (keys: readonly StoredKey[], picked: Picked, mode: CurveMode): StoredKey[] =>
  changePicked(keys, picked, (key) => writeKey(key, mode));

export function setSlopes(
  keys: readonly StoredKey[],
  picked: Picked,
  shapeOf: (at: number) => { readonly mode: CurveMode; readonly slopeIn: number; readonly slopeOut: number },
): StoredKey[] {
  return changePicked(keys, picked, (key, at) => {
    const { mode, slopeIn, slopeOut } = shapeOf(at);
    return writeKey(key, mode, slopeIn, slopeOut);
  });
}
