import type { NumberLimits } from "../../sdk/catalog.ts";
import { CURVE_MODES, type CurveKey, sampleCurve as sampleKeys, slopeBetween } from "../../sdk/curve.ts";
import { isNumber } from "../document/json.ts";
import { Fault } from "../problems/place.ts";
import { quote } from "../problems/wording.ts";

/** A number that changes over time: a key's x is its frame. */
export interface Curve {
  readonly kind: "curve";
  readonly keys: readonly CurveKey[];
  /** Those of the number that it drives. */
  readonly limits?: NumberLimits;
}

type BareKey = Omit<CurveKey, "slopeIn" | "slopeOut"> & Partial<CurveKey>;

interface CurveRules {
  /** What messages call x. */
  readonly x: string;
  readonly example: string;
  /** The automatic slope of the first or last key, given the keys of its one segment. */
  endSlope(from: BareKey, to: BareKey): number;
}

const ANIMATION: CurveRules = { x: "frame", example: "[[1, 0], [10, 1]]", endSlope: () => 0 };
const LOOKUP: CurveRules = {
  x: "input",
  example: "[[0, 0], [1, 1]]",
  endSlope: (from, to) => (from.mode === "constant" ? 0 : slopeBetween(from, to)),
};

function readKey(stored: unknown, rules: CurveRules): BareKey {
  const [x, y, modeName, ...slopes] = Array.isArray(stored) ? (stored as unknown[]) : [];
  const isSwitch = typeof y === "boolean";
  const slopesFit = slopes.length <= 2 && slopes.every((slope) => slope === null || isNumber(slope));
  if (!isNumber(x) || !(isNumber(y) || isSwitch) || !slopesFit) {
    throw new Fault(`a key must be [${rules.x}, value], then a mode and two slopes if wanted, not ${quote(stored)}`);
  }
  const wanted = modeName ?? (isSwitch ? "constant" : "smooth");
  const mode = CURVE_MODES.find((name) => typeof wanted === "string" && name === wanted.toLowerCase());
  if (!mode) throw new Fault(`the key at ${rules.x} ${x} has the mode ${quote(wanted)}. Use ${CURVE_MODES.join(", ")}`);
  const [slopeIn, slopeOut = slopeIn] = slopes as (number | null)[];
  return { x, y: Number(y), mode, slopeIn: slopeIn ?? undefined, slopeOut: slopeOut ?? undefined };
}

function automaticSlope(keys: readonly BareKey[], index: number, rules: CurveRules): number {
  const [before, key, after] = [keys[index - 1], keys[index]!, keys[index + 1]];
  if (!before) return after ? rules.endSlope(key, after) : 0;
  if (!after) return rules.endSlope(before, key);
  const [arriving, leaving] = [slopeBetween(before, key), slopeBetween(key, after)];
  if (Math.sign(arriving) !== Math.sign(leaving)) return 0;
  // A Hermite segment cannot overshoot while its end slopes are within three times its own (Fritsch and Carlson).
  const steepest = 3 * Math.min(Math.abs(arriving), Math.abs(leaving));
  return Math.sign(arriving) * Math.min(Math.abs(slopeBetween(before, after)), steepest);
}

function readKeys(storedKeys: unknown, rules: CurveRules): CurveKey[] {
  if (!Array.isArray(storedKeys) || storedKeys.length === 0) {
    throw new Fault(`a curve needs keys such as ${rules.example}, not ${quote(storedKeys)}`);
  }
  const sorted = storedKeys.map((key) => readKey(key, rules)).sort((a, b) => a.x - b.x);
  return sorted.map((key, index) => {
    if (key.x === sorted[index + 1]?.x) throw new Fault(`the curve has two keys at ${rules.x} ${key.x}`);
    const slope = automaticSlope(sorted, index, rules);
    return { ...key, slopeIn: key.slopeIn ?? slope, slopeOut: key.slopeOut ?? slope };
  });
}

/** Reads the `keys` of a stored curve, which may be in any order. */
export const readCurve = (storedKeys: unknown, limits?: NumberLimits): Curve => ({
  kind: "curve",
  keys: readKeys(storedKeys, ANIMATION),
  limits,
});

/** Reads the keys of a curve knob. */
export const readLookup = (storedKeys: unknown): CurveKey[] => readKeys(storedKeys, LOOKUP);

/** Outside the keys, the value holds. So it does at a limit that it overshoots between them. */
export function sampleCurve({ keys, limits = {} }: Curve, frame: number): number {
  const value = sampleKeys(keys, Math.min(Math.max(frame, keys[0]!.x), keys.at(-1)!.x));
  const { min = -Infinity, max = Infinity, isWhole } = limits;
  const held = Math.min(Math.max(value, isWhole ? Math.ceil(min) : min), isWhole ? Math.floor(max) : max);
  // A key beyond a limit is a wrong value, which must not be hidden from the check that refuses it.
  return held === value || keys.some(({ y }) => y < min || y > max) ? value : held;
}
