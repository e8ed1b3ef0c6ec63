// Camera curves whose dark end is more than a straight line.

import { type Lifted, Value } from "bipack/sdk";
import { ACES_LOG, codeAt, decodeLogarithm, encodeLogarithm, type Logarithm, STOP_IN_DECADES } from "./log-curves.ts";

interface Point {
  readonly light: number;
  readonly code: number;
}

/** One logarithm up to `lowEnd`, another from `highStart`, and a straight line between them. */
export interface DoubleLogCurve {
  readonly kind: "double log";
  readonly low: Logarithm;
  readonly lowEnd: Point;
  readonly line: { readonly slope: number; readonly offset: number };
  readonly highStart: Point;
  readonly high: Logarithm;
  /** Light below 0 has the code of 0. */
  readonly stopsAtBlack: boolean;
}

export function doubleLogCurve(
  low: Logarithm,
  high: Logarithm,
  [from, to]: readonly [number, number],
  line: DoubleLogCurve["line"] = { slope: 1, offset: 0 },
): DoubleLogCurve {
  const [lowEnd, highStart] = [
    { light: from, code: codeAt(low, from) },
    { light: to, code: codeAt(high, to) },
  ];
  return { kind: "double log", low, lowEnd, line, highStart, high, stopsAtBlack: false };
}

/** Choosing the numbers first spares each pixel a second logarithm. */
function logarithmFor(value: Value, axis: keyof Point, curve: Lifted<DoubleLogCurve>): Lifted<Logarithm> {
  const isLow = value.le(curve.lowEnd[axis]);
  const chosen = (name: keyof Logarithm): Value => isLow.select(curve.low[name], curve.high[name]);
  return { perStop: chosen("perStop"), gain: chosen("gain"), flare: chosen("flare"), offset: chosen("offset") };
}

export function encodeDoubleLog(given: Value, curve: Lifted<DoubleLogCurve>): Value {
  const light = curve.stopsAtBlack ? given.max(0) : given;
  const isOnLine = light.gt(curve.lowEnd.light).and(light.lt(curve.highStart.light));
  const line = light.mul(curve.line.slope).add(curve.line.offset);
  return isOnLine.select(line, encodeLogarithm(light, logarithmFor(light, "light", curve)));
}

export function decodeDoubleLog(code: Value, curve: Lifted<DoubleLogCurve>): Value {
  const isOnLine = code.gt(curve.lowEnd.code).and(code.lt(curve.highStart.code));
  const line = code.sub(curve.line.offset).div(curve.line.slope);
  return isOnLine.select(line, decodeLogarithm(code, logarithmFor(code, "code", curve)));
}

/** code = scale × (light + flare)^power. */
interface Power {
  readonly power: number;
  readonly scale: number;
  readonly flare: number;
}

/** A power from `start` to `knee`, and a logarithm from there on. */
export interface GammaLogCurve {
  readonly kind: "gamma log";
  readonly start: Point;
  readonly low: Power;
  readonly knee: Point;
  readonly high: Logarithm;
  /** What lies below `start` is reflected there, and its result changes sign. Otherwise it is held at `start`. */
  readonly isMirrored: boolean;
}

export function gammaLogCurve(low: Power, high: Logarithm, [start, knee]: readonly [number, number]): GammaLogCurve {
  const at = (light: number): Point => ({ light, code: low.scale * (light + low.flare) ** low.power });
  return { kind: "gamma log", start: at(start), low, knee: at(knee), high, isMirrored: false };
}

function fromStart(value: Value, start: Value, isMirrored: boolean, curve: (above: Value) => Value): Value {
  if (!isMirrored) return curve(value.max(start));
  const result = curve(value.sub(start).abs().add(start));
  return value.lt(start).select(result.neg(), result);
}

export const encodeGammaLog = (given: Value, { start, low, knee, high, isMirrored }: Lifted<GammaLogCurve>): Value =>
  fromStart(given, start.light, isMirrored, (light) =>
    light.lt(knee.light).select(light.add(low.flare).pow(low.power).mul(low.scale), encodeLogarithm(light, high)),
  );

export const decodeGammaLog = (given: Value, { start, low, knee, high, isMirrored }: Lifted<GammaLogCurve>): Value =>
  fromStart(given, start.code, isMirrored, (code) => {
    const root = code.div(low.scale).pow(Value.of(1).div(low.power));
    return code.lt(knee.code).select(root.sub(low.flare), decodeLogarithm(code, high));
  });

/** Canon gives its curves for light that is 1 at a white card, which reflects 90%. */
const CANON_WHITE = 0.9;

/** Below black the curve is the same logarithm, turned half about. */
function canonSides(perDecade: number, gain: number, offsets: readonly [number, number]): [Logarithm, Logarithm] {
  const side = (sign: number, offset: number): Logarithm => ({
    perStop: sign * perDecade * STOP_IN_DECADES,
    gain: (sign * gain) / CANON_WHITE,
    flare: 1,
    offset,
  });
  return [side(-1, offsets[0]), side(1, offsets[1])];
}

export const JOINTED_CURVES = {
  acesCc: {
    ...doubleLogCurve({ ...ACES_LOG, gain: 0.5, flare: 2 ** -16 }, ACES_LOG, [2 ** -15, 2 ** -15]),
    stopsAtBlack: true,
  },
  canonLog2: doubleLogCurve(...canonSides(0.24136077, 87.09937546, [0.092864125, 0.092864125]), [0, 0]),
  canonLog3: doubleLogCurve(
    ...canonSides(0.36726845, 14.98325, [0.12783901, 0.12240537]),
    [-0.014 * CANON_WHITE, 0.014 * CANON_WHITE],
    { slope: 1.9754798 / CANON_WHITE, offset: 0.12512219 },
  ),
  appleLog: gammaLogCurve(
    { power: 2, scale: 47.28711236, flare: 0.05641088 },
    { perStop: 0.08550479, gain: 1, flare: 0.00964052, offset: 0.69336945 },
    [-0.05641088, 0.01],
  ),
} as const satisfies Record<string, DoubleLogCurve | GammaLogCurve>;
