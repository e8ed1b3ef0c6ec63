import type { Lifted, Value } from "bipack/sdk";

/** code = perStop × log2(gain × light + flare) + offset. */
export interface LogCurve {
  readonly kind: "log";
  readonly perStop: number;
  readonly gain: number;
  readonly flare: number;
  readonly offset: number;
  /** Below this point the curve is a straight line, with `slope` codes for each unit of light. */
  readonly toe: { readonly light: number; readonly code: number; readonly slope: number } | null;
}

export type Logarithm = Omit<LogCurve, "kind" | "toe">;

export const codeAt = ({ perStop, gain, flare, offset }: Logarithm, light: number): number =>
  perStop * Math.log2(gain * light + flare) + offset;

/** Without a `slope`, the toe is the curve's tangent. */
export function withToe(curve: Logarithm, light: number, slope?: number): LogCurve {
  const inner = curve.gain * light + curve.flare;
  const tangent = (curve.perStop * curve.gain) / (inner * Math.LN2);
  return { kind: "log", ...curve, toe: { light, code: codeAt(curve, light), slope: slope ?? tangent } };
}

export const STOP_IN_DECADES = Math.log10(2);
const CINEON_BLACK = 10 ** ((95 - 685) / 300);

/** ACEScc and ACEScct differ only in their toes. */
export const ACES_LOG: Logarithm = { perStop: 1 / 17.52, gain: 1, flare: 0, offset: 9.72 / 17.52 };

export const LOG_CURVES = {
  /** Black at code 95 and white at 685 of 1023, with 300 codes to a decade. */
  cineon: {
    kind: "log",
    perStop: (300 / 1023) * STOP_IN_DECADES,
    gain: 1 - CINEON_BLACK,
    flare: CINEON_BLACK,
    offset: 685 / 1023,
    toe: null,
  },
  acesCct: withToe(ACES_LOG, 2 ** -7),
  /** At exposure index 800. */
  logC3: withToe(
    { perStop: 0.2471896383 * STOP_IN_DECADES, gain: 1 / 0.18, flare: 0.052272275, offset: 0.3855369987 },
    0.0105909905,
  ),
  logC4: withToe({ perStop: 0.0647954196, gain: 2231.826309, flare: 64, offset: -0.2959083927 }, -0.0180569961),
  sLog3: withToe(
    { perStop: (261.5 / 1023) * STOP_IN_DECADES, gain: 1 / 0.19, flare: 0.01 / 0.19, offset: 420 / 1023 },
    0.01125,
    (171.2102946929 - 95) / 0.01125 / 1023,
  ),
  log3G10: withToe({ perStop: 0.224282 * STOP_IN_DECADES, gain: 155.975327, flare: 2.55975327, offset: 0 }, -0.01),
  vLog: withToe({ perStop: 0.241514 * STOP_IN_DECADES, gain: 1, flare: 0.00873, offset: 0.598206 }, 0.01),
  blackmagicFilm5: withToe(
    { perStop: 0.08692876065491224 * Math.LN2, gain: 1, flare: 0.005494072432257808, offset: 0.5300133392291939 },
    0.005,
  ),
  daVinci: withToe({ perStop: 0.07329248, gain: 1, flare: 0.0075, offset: 7 * 0.07329248 }, 0.00262409, 10.44426855),
} as const satisfies Record<string, LogCurve>;

/** Light too far below 0 to have a logarithm gets this one's, and not NaN. */
const SMALLEST_FLOAT = 2 ** -126;

export const encodeLogarithm = (light: Value, { perStop, gain, flare, offset }: Lifted<Logarithm>): Value =>
  light.mul(gain).add(flare).max(SMALLEST_FLOAT).log2().mul(perStop).add(offset);

export const decodeLogarithm = (code: Value, { perStop, gain, flare, offset }: Lifted<Logarithm>): Value =>
  code.sub(offset).div(perStop).exp2().sub(flare).div(gain);

export function encodeLog(light: Value, { toe, ...curve }: Lifted<LogCurve>): Value {
  const code = encodeLogarithm(light, curve);
  return toe ? light.lt(toe.light).select(light.sub(toe.light).mul(toe.slope).add(toe.code), code) : code;
}

export function decodeLog(code: Value, { toe, ...curve }: Lifted<LogCurve>): Value {
  const light = decodeLogarithm(code, curve);
  return toe ? code.lt(toe.code).select(code.sub(toe.code).div(toe.slope).add(toe.light), light) : light;
}
