import { Fault } from "./fault.ts";
import { isNumber } from "./json.ts";
import { quote } from "./wording.ts";

const MODES = ["constant", "linear", "smooth"] as const;

export interface CurveKey {
  readonly frame: number;
  readonly value: number;
  /** Shapes the segment that starts at this key. */
  readonly mode: (typeof MODES)[number];
  /** In value per frame. */
  readonly slopeIn: number;
  readonly slopeOut: number;
}

export interface Curve {
  readonly kind: "curve";
  /** At least one, in order of frame. */
  readonly keys: readonly CurveKey[];
}

type StoredKey = Omit<CurveKey, "slopeIn" | "slopeOut"> & Partial<CurveKey>;

function readKey(stored: unknown): StoredKey {
  const [frame, value, modeName, ...slopes] = Array.isArray(stored) ? (stored as unknown[]) : [];
  const isSwitch = typeof value === "boolean";
  const slopesFit = slopes.length <= 2 && slopes.every((slope) => slope === null || isNumber(slope));
  if (!isNumber(frame) || !(isNumber(value) || isSwitch) || !slopesFit) {
    throw new Fault(`a key must be [frame, value], then a mode and two slopes if wanted, not ${quote(stored)}`);
  }
  const wanted = modeName ?? (isSwitch ? "constant" : "smooth");
  const mode = MODES.find((name) => typeof wanted === "string" && name === wanted.toLowerCase());
  if (!mode) throw new Fault(`the key at frame ${frame} has the mode ${quote(wanted)}. Use ${MODES.join(", ")}`);
  const [slopeIn, slopeOut = slopeIn] = slopes as (number | null)[];
  return { frame, value: Number(value), mode, slopeIn: slopeIn ?? undefined, slopeOut: slopeOut ?? undefined };
}

const slopeBetween = (a: StoredKey, b: StoredKey): number => (b.value - a.value) / (b.frame - a.frame);

function automaticSlope(before: StoredKey | undefined, key: StoredKey, after: StoredKey | undefined): number {
  if (!before || !after) return 0;
  const [arriving, leaving] = [slopeBetween(before, key), slopeBetween(key, after)];
  if (Math.sign(arriving) !== Math.sign(leaving)) return 0;
  // A Hermite segment cannot overshoot while its end slopes are within three times its own (Fritsch and Carlson).
  const steepest = 3 * Math.min(Math.abs(arriving), Math.abs(leaving));
  return Math.sign(arriving) * Math.min(Math.abs(slopeBetween(before, after)), steepest);
}

/** Reads the `keys` of a stored curve, which may be in any order. */
export function readCurve(storedKeys: unknown): Curve {
  if (!Array.isArray(storedKeys) || storedKeys.length === 0) {
    throw new Fault(`a curve needs keys such as [[1, 0], [10, 1]], not ${quote(storedKeys)}`);
  }
  const sorted = storedKeys.map(readKey).sort((a, b) => a.frame - b.frame);
  const keys = sorted.map((key, index) => {
    const [before, after] = [sorted[index - 1], sorted[index + 1]];
    if (key.frame === after?.frame) throw new Fault(`the curve has two keys at frame ${key.frame}`);
    const slope = automaticSlope(before, key, after);
    return { ...key, slopeIn: key.slopeIn ?? slope, slopeOut: key.slopeOut ?? slope };
  });
  return { kind: "curve", keys };
}

/** The index of the last key at or before `frame`, or 0. */
function keyIndexAt(keys: readonly CurveKey[], frame: number): number {
  let [low, high] = [0, keys.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (keys[middle]!.frame <= frame) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function sampleCurve({ keys }: Curve, frame: number): number {
  const index = keyIndexAt(keys, frame);
  const [from, to] = [keys[index]!, keys[index + 1]];
  if (!to || frame <= from.frame || from.mode === "constant") return from.value;
  const span = to.frame - from.frame;
  const rise = to.value - from.value;
  const t = (frame - from.frame) / span;
  if (from.mode === "linear") return from.value + rise * t;
  return from.value + rise * t * t * (3 - 2 * t) + span * t * (1 - t) * (from.slopeOut * (1 - t) - to.slopeIn * t);
}
