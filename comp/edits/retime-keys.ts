// Moves of keys in time which, unlike those in curve-keys.ts, may take them past other keys or onto them.
import { Fault } from "../problems/place.ts";
import { type StoredKey, sortKeys } from "./key-list.ts";

type Span = readonly [first: number, last: number];

/** Takes the frames of one span evenly to those of another. */
export interface TimeMap {
  readonly from: Span;
  readonly to: Span;
}

/** Keys that are not on whole frames are kept to this many decimals, which hides the noise of binary fractions. */
const DECIMALS = 1e6;

const rounded = (value: number): number => Math.round(value * DECIMALS) / DECIMALS + 0;

export function stretchOf({ from, to }: TimeMap): number {
  const [before, after] = [rounded(from[1] - from[0]), rounded(to[1] - to[0])];
  return before === 0 ? 1 : after / before;
}

export const mapFrame = (map: TimeMap, frame: number): number =>
  rounded(map.to[0] + (frame - map.from[0]) * stretchOf(map));

const atFrame = (key: StoredKey, frame: number): StoredKey => key.with(0, frame) as unknown as StoredKey;

const shareAFrame = (keys: readonly StoredKey[]): boolean =>
  keys.some((key, at) => at > 0 && key[0] === keys[at - 1]![0]);

/**
 * The keys are in order. Slopes that were set are stretched too, so that the curve keeps its shape. It throws a `Fault`
 * if numbers cannot tell two of the new frames apart.
 */
export function retimeKeys(keys: readonly StoredKey[], map: TimeMap): StoredKey[] {
  const stretch = stretchOf(map);
  const moved = keys.map((key) => {
    const frame = mapFrame(map, key[0]);
    if (key.length <= 3) return atFrame(key, frame);
    const slopes = key.slice(3).map((slope) => (typeof slope === "number" ? slope / stretch : slope));
    return [frame, key[1], key[2], ...slopes] as unknown as StoredKey;
  });
  if (shareAFrame(moved)) throw new Fault("The keys would lie too close together to tell apart");
  return moved;
}

/** Undefined if two of the keys, which are in order, would then share a frame. */
export function onWholeFrames(keys: readonly StoredKey[]): StoredKey[] | undefined {
  const whole = keys.map((key) => atFrame(key, Math.round(key[0]) + 0));
  return shareAFrame(whole) ? undefined : whole;
}

export interface Landed {
  /** In order. */
  readonly keys: StoredKey[];
  /** The frames at which an arriving key has taken the place of another. */
  readonly replaced: number[];
}

/** Both lists are in order. */
export function landKeys(staying: readonly StoredKey[], arriving: readonly StoredKey[]): Landed {
  if (staying.length === 0) return { keys: [...arriving], replaced: [] };
  const taken = new Set(arriving.map((key) => key[0]));
  return {
    keys: sortKeys([...staying.filter((key) => !taken.has(key[0])), ...arriving]),
    replaced: staying.map((key) => key[0]).filter((frame) => taken.has(frame)),
  };
}
