export const CURVE_MODES = ["constant", "linear", "smooth"] as const;

export type CurveMode = (typeof CURVE_MODES)[number];

/** A key as a comp writes it. A slope that is left out is automatic. */
export type WrittenKey = readonly [x: number, y: number, mode?: CurveMode, slopeIn?: number, slopeOut?: number];

export interface CurveKey {
  readonly x: number;
  readonly y: number;
  /** Shapes the segment that starts at this key. */
  readonly mode: CurveMode;
  readonly slopeIn: number;
  readonly slopeOut: number;
}

/** At least one key, in order of x. */
export type Curve = readonly CurveKey[];

export const slopeBetween = (a: Pick<CurveKey, "x" | "y">, b: Pick<CurveKey, "x" | "y">): number =>
  (b.y - a.y) / (b.x - a.x);

/** The index of the last key at or before `x`, or 0. */
function keyIndexAt(keys: Curve, x: number): number {
  let [low, high] = [0, keys.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (keys[middle]!.x <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The curve's y at `x`. Beyond its end keys, it carries on in a straight line. */
export function sampleCurve(keys: Curve, x: number): number {
  const index = keyIndexAt(keys, x);
  const [from, to] = [keys[index]!, keys[index + 1]];
  if (!to || x < from.x) {
    const slope = x < from.x ? from.slopeIn : from.slopeOut;
    return slope === 0 ? from.y : from.y + slope * (x - from.x);
  }
  if (from.mode === "constant") return from.y;
  const t = (x - from.x) / (to.x - from.x);
  const straight = from.y + (to.y - from.y) * t;
  if (from.mode === "linear") return straight;
  // The cubic Hermite as a bend away from the chord, so that a straight curve is exact.
  const chord = slopeBetween(from, to);
  return straight + (x - from.x) * (1 - t) * ((from.slopeOut - chord) * (1 - t) - (to.slopeIn - chord) * t);
}

/**
 * One whole period of a curve that repeats, from its first key. A straight line joins the last key to the first, a
 * period later, or a step does if the last is constant.
 */
export function wrapCurve(keys: Curve, period: number): Curve {
  const [first, last] = [keys[0]!, keys.at(-1)!];
  if (last.x >= first.x + period) return keys;
  const mode = last.mode === "constant" ? "constant" : "linear";
  return [...keys.slice(0, -1), { ...last, mode }, { ...first, x: first.x + period }];
}
