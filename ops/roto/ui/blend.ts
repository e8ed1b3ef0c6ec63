// Sums of stored numbers, any of which may be a curve, that hold between the keys as well as on them.

import { type Curve, sampleCurve } from "bipack/sdk";
import { animation, type StoredKey } from "bipack/ui";

export interface Term {
  readonly weight: number;
  /** A number, a curve or an expression. Undefined is 0. */
  readonly stored: unknown;
  /** Asked only of an expression. */
  readonly valueAt: (frame: number) => number;
}

type Mode = Curve[number]["mode"];

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;

const wholeFramesIn = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, Math.floor(to) - Math.ceil(from) + 1) }, (_, step) => Math.ceil(from) + step);

/** Outside its keys, an animation holds. */
const sampleHeld = (curve: Curve, frame: number): number =>
  sampleCurve(curve, Math.min(Math.max(frame, curve[0]!.x), curve.at(-1)!.x));

/** The mode of the sum between two frames that have no key between them. Undefined if a jump meets a move. */
function modeBetween(curves: readonly Curve[], from: number, to: number): Mode | undefined {
  const modeOf = (curve: Curve): Mode => (curve.findLast(({ x }) => x <= from) ?? curve[0]!).mode;
  const changes = (curve: Curve): boolean =>
    [(2 * from + to) / 3, to].some((frame) => sampleHeld(curve, frame) !== sampleHeld(curve, from));
  const modes = new Set(curves.filter(changes).map(modeOf));
  if (modes.size > 1) return modes.has("constant") ? undefined : "smooth";
  return [...modes][0] ?? modeOf(curves.find((curve) => curve.some(({ x }) => x === from)) ?? curves[0]!);
}

/** The slope with which a cubic leaves `from` on its way to `to`, from four of its values. */
function slopeOf(sum: (frame: number) => number, from: number, to: number): number {
  const at = (thirds: number): number => sum(from + ((to - from) * thirds) / 3);
  return (-11 * at(0) + 18 * at(1) - 9 * at(2) + 2 * at(3)) / (2 * (to - from));
}

/** Automatic slopes do not add up as values do, so the sum's are written wherever they differ. */
function withSlopes(keys: readonly StoredKey[], sum: (frame: number) => number, decimals: number): StoredKey[] {
  // A slope that bends a segment less than this is left automatic.
  const leastBend = 10 ** (1 - decimals);
  const automatic = animation.curveOf(keys);
  return automatic.map((key, at) => {
    const [before, after] = [automatic[at - 1], automatic[at + 1]];
    const arriving = before?.mode === "smooth" ? slopeOf(sum, key.x, before.x) : undefined;
    const leaving = after && key.mode === "smooth" ? slopeOf(sum, key.x, after.x) : undefined;
    const bends = (slope: number | undefined, to: Curve[number] | undefined): boolean =>
      slope !== undefined && Math.abs((slope - key.slopeIn) * (to!.x - key.x)) > leastBend;
    if (!bends(arriving, before) && !bends(leaving, after)) return keys[at]!;
    const [into, out] = [arriving ?? leaving!, leaving ?? arriving!].map((slope) => rounded(slope, decimals + 2));
    return into === out ? [key.x, key.y, key.mode, into] : [key.x, key.y, key.mode, into, out];
  });
}

/**
 * What to store so that it gives the weighted sum of the terms at every frame. Where no curve can, it has a key on each
 * frame: of `range` for an expression among other animation, and of a segment in which one term jumps as another moves.
 */
export function blend(
  terms: readonly Term[],
  range: readonly [first: number, last: number],
  decimals: number = 4,
): unknown {
  const tidy = (value: number): number => rounded(value, decimals);
  const parts = terms.flatMap(({ weight, stored = 0, valueAt }) => {
    const [keys, expression] = [animation.keysOf(stored), animation.expressionOf(stored)];
    const curve = keys && animation.curveOf(keys);
    const at = (frame: number): number =>
      curve ? sampleHeld(curve, frame) : expression === undefined ? Number(stored) : valueAt(frame);
    return weight === 0 || stored === 0 ? [] : [{ weight, curve, expression, at }];
  });
  const sum = (frame: number): number => parts.reduce((total, { weight, at }) => total + weight * at(frame), 0);
  const curves = parts.flatMap(({ curve }) => (curve ? [curve] : []));
  const frames = [...new Set(curves.flat().map(({ x }) => x))].sort((a, b) => a - b);
  const keyAt = (frame: number, mode: Mode): StoredKey =>
    mode === "smooth" ? [frame, tidy(sum(frame))] : [frame, tidy(sum(frame)), mode];

  if (parts.some(({ expression }) => expression !== undefined)) {
    if (curves.length > 0) return { keys: wholeFramesIn(...range).map((frame) => keyAt(frame, "linear")) };
    const spelt = parts.map(
      ({ weight, expression, at }) => `${rounded(weight, decimals + 5)} * (${expression ?? at(0)})`,
    );
    return { expr: spelt.join(" + ") };
  }
  if (curves.length === 0) return tidy(sum(0));
  const keys = frames.flatMap((frame, at) => {
    const next = frames[at + 1] ?? frame;
    const mode = modeBetween(curves, frame, next);
    if (mode) return [keyAt(frame, mode)];
    const between = wholeFramesIn(frame, next).filter((each) => each > frame && each < next);
    return [frame, ...between].map((each) => keyAt(each, "linear"));
  });
  return { keys: withSlopes(keys, sum, decimals) };
}
