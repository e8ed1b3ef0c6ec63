import { type Condition, Value } from "../pixel/value.ts";
import type { FunctionName } from "./functions.ts";
import { pixelNoise, pixelRandom } from "./pixel-noise.ts";

export const asNumber = (condition: Condition): Value => condition.select(1, 0);

const oneMinus = (x: Value): Value => Value.of(1).sub(x);
const sign = (x: Value): Value => x.gt(0).select(1, x.lt(0).select(-1, x));

// As in the interpreter, a NaN on either side wins.
const min = (a: Value, b: Value): Value => b.eq(b).select(a.min(b), b);
const max = (a: Value, b: Value): Value => b.eq(b).select(a.max(b), b);

function round(x: Value): Value {
  const whole = x.trunc();
  return x
    .sub(whole)
    .abs()
    .ge(0.5)
    .select(whole.add(sign(x)), whole);
}

function clamp(x: Value, low?: Value, high?: Value): Value {
  const floored = low ? max(x, low) : x.max(0);
  return high ? min(floored, high) : floored.min(1);
}

function smoothstep(low: Value, high: Value, x: Value): Value {
  const t = low.eq(high).select(asNumber(x.ge(low)), x.sub(low).div(high.sub(low)).clamp());
  return t.mul(t).mul(t.mul(-2).add(3));
}

/** A negative base has a power only for a whole exponent. A square is exact. */
function pow(base: Value, exponent: Value): Value {
  const half = exponent.mul(0.5);
  const signOfNegative = exponent.eq(exponent.floor()).select(half.eq(half.floor()).select(1, -1), Number.NaN);
  const power = base.abs().pow(exponent).mul(base.lt(0).select(signOfNegative, 1));
  return exponent.eq(2).select(base.mul(base), power);
}

/** atan(t) / t, as a series in t², last term first. */
const ATAN_SERIES = [-15, 13, -11, 9, -7, 5, -3, 1].map((odd) => 1 / odd);

/** From 0 to 1. Above tan(π/8) it is measured from π/4, which keeps the series short. */
function atanOfRatio(ratio: Value): Value {
  const isHigh = ratio.gt(Math.SQRT2 - 1);
  const t = isHigh.select(ratio.sub(1).div(ratio.add(1)), ratio);
  const square = t.mul(t);
  const series = ATAN_SERIES.map(Value.of).reduce((sum, coefficient) => sum.mul(square).add(coefficient));
  return t.mul(series).add(isHigh.select(Math.PI / 4, 0));
}

/** True of −0 too. */
const isNegative = (x: Value): Condition => x.lt(0).or(Value.of(1).div(x).lt(0));

function atan2(y: Value, x: Value): Value {
  const [up, across] = [y.abs(), x.abs()];
  const ratio = up.eq(across).select(asNumber(up.gt(0)), min(up, across).div(up.max(across)));
  const octant = atanOfRatio(ratio);
  const quadrant = up.gt(across).select(Value.of(Math.PI / 2).sub(octant), octant);
  const half = isNegative(x).select(Value.of(Math.PI).sub(quadrant), quadrant);
  return isNegative(y).select(half.neg(), half);
}

/** √(1 − x²), in the form that stays accurate near ±1. */
const otherSide = (x: Value): Value => oneMinus(x).mul(x.add(1)).sqrt();

/** Each function of functions.ts, at every pixel. */
export const PIXEL_FUNCTIONS: Readonly<Record<FunctionName, (...args: Value[]) => Value>> = {
  abs: (x) => x.abs(),
  sign,
  floor: (x) => x.floor(),
  ceil: (x) => x.ceil(),
  round,
  trunc: (x) => x.trunc(),
  fract: (x) => x.sub(x.floor()),
  min: (...values) => values.reduce(min),
  max: (...values) => values.reduce(max),
  clamp,
  lerp: (a, b, t) => a.mul(oneMinus(t)).add(b.mul(t)),
  step: (edge, x) => asNumber(x.ge(edge)),
  smoothstep,
  sqrt: (x) => x.sqrt(),
  pow,
  exp: (x) => x.exp(),
  log: (x) => x.log(),
  log2: (x) => x.log2(),
  log10: (x) => x.log2().mul(Math.log10(2)),
  sin: (x) => x.sin(),
  cos: (x) => x.cos(),
  tan: (x) => x.sin().div(x.cos()),
  asin: (x) => atan2(x, otherSide(x)),
  acos: (x) => atan2(otherSide(x), x),
  atan: (x) => atan2(x, Value.of(1)),
  atan2,
  hypot: (...values) =>
    values
      .map((x) => x.mul(x))
      .reduce((sum, square) => sum.add(square))
      .sqrt(),
  radians: (angle) => angle.mul(Math.PI / 180),
  degrees: (angle) => angle.mul(180 / Math.PI),
  isnan: (x) => asNumber(x.isNaN()),
  isinf: (x) => asNumber(x.abs().eq(Infinity)),
  random: pixelRandom,
  noise: pixelNoise,
};
