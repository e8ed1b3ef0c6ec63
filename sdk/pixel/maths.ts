import { constant, source, type Term, term } from "./term.ts";

const add = (a: Term, b: Term): Term => term("add", a, b);
const sub = (a: Term, b: Term): Term => term("sub", a, b);
const mul = (a: Term, b: Term): Term => term("mul", a, b);
const bits = (integer: number): Term => source("constant", integer);
const select = (condition: Term, whenTrue: Term, whenFalse: Term): Term =>
  term("select", condition, whenTrue, whenFalse);

/** Horner's scheme. Its one long chain needs few registers, and a kernel runs several such chains side by side. */
const polynomial = (x: Term, coefficients: readonly number[]): Term =>
  coefficients.map(constant).reduceRight((higher, coefficient) => add(mul(higher, x), coefficient));

const LOWEST_INTEGER = -(2 ** 31);
const SQRT_HALF_BITS = 0x3f3504f3;
/** The bits of a float above its mantissa. */
const EXPONENT_MASK = -(2 ** 23);
/** What one more in the exponent adds to a float's bits. */
const OCTAVE = 2 ** 23;
/** Adding this rounds to a whole number, and leaves that number in the low bits with an exponent's bias added. */
const ROUNDER = 1.5 * 2 ** 23 + 127;

/** log2((1 + s) / (1 - s)) / s, as a minimax series in s². */
const LOG2_SERIES = [2.885391289, 0.961470804, 0.598974038];
/** The g for which 2^f = (g + f) / (g - f) within ±0.5, as minimax series in f². The short one is within 4.4e-7. */
const EXP2_SERIES = [2.8853901, 0.115523953, -0.000920454];
const SHORT_EXP2_SERIES = [2.885408124, 0.115236061];
/** sin(2πt) / t, as a series in t². */
const SINE_SERIES = [1, -6, 120, -5040, 362880, -39916800].map(
  (factorial, index) => (2 * Math.PI) ** (2 * index + 1) / factorial,
);
/** atan(t) / t, as a series in t². */
const ATAN_SERIES = [1, -3, 5, -7, 9, -11, 13, -15].map((odd) => 1 / odd);

/** An integer that puts the positive floats first, in order, so that one comparison finds the finite ones. */
const rank = (x: Term): Term => term("addInt", x, bits(~LOWEST_INTEGER));

/** The logarithm times `OCTAVE`. It splits x into 2^e × m with m between √½ and √2, where the series converges fastest. */
function scaledLog2(x: Term): Term {
  const octaves = term("and", term("subInt", x, bits(SQRT_HALF_BITS)), bits(EXPONENT_MASK));
  const mantissa = term("subInt", x, octaves);
  const s = term("div", sub(mantissa, constant(1)), add(mantissa, constant(1)));
  const series = LOG2_SERIES.map((coefficient) => coefficient * OCTAVE);
  return add(term("intToFloat", octaves), mul(s, polynomial(mul(s, s), series)));
}

export function log2(x: Term): Term {
  const isOrdinary = term("ltInt", rank(x), rank(constant(Infinity)));
  // The root is NaN below 0 and for NaN, and infinite for infinity, just as the logarithm is.
  const special = select(term("eq", x, constant(0)), constant(-Infinity), term("sqrt", x));
  return select(isOrdinary, mul(scaledLog2(x), constant(1 / OCTAVE)), special);
}

function exp2By(series: readonly number[], x: Term): Term {
  // At these two ends the scale's bits spell 0 and infinity.
  const limited = term("min", term("max", x, constant(-127)), constant(128));
  const rounded = add(limited, constant(ROUNDER));
  const fraction = sub(limited, sub(rounded, constant(ROUNDER)));
  const g = polynomial(mul(fraction, fraction), series);
  return mul(term("div", add(g, fraction), sub(g, fraction)), term("toExponent", rounded));
}

export const exp2 = (x: Term): Term => exp2By(EXP2_SERIES, x);

export function pow(base: Term, exponent: Term): Term {
  const isOne = term("eq", exponent, constant(1));
  const isTrivial = term("or", isOne, term("eq", exponent, constant(0)));
  return select(isTrivial, select(isOne, base, constant(1)), exp2(mul(exponent, log2(base))));
}

export function powAbove0(base: Term, exponent: Term): Term {
  // With an exponent of 1 nothing is below the limit, so every value stays exactly as it is.
  const limit = select(term("eq", exponent, constant(1)), bits(LOWEST_INTEGER), rank(constant(Infinity)));
  const isRaised = term("ltInt", rank(base), limit);
  const stops = mul(mul(exponent, constant(1 / OCTAVE)), scaledLog2(base));
  return select(isRaised, exp2By(SHORT_EXP2_SERIES, stops), base);
}

export function sineOfTurns(turns: Term): Term {
  const wrapped = sub(turns, term("floor", add(turns, constant(0.5))));
  // Mirrored into the quarter turn on either side of 0.
  const t = term("max", term("min", wrapped, sub(constant(0.5), wrapped)), sub(constant(-0.5), wrapped));
  return mul(t, polynomial(mul(t, t), SINE_SERIES));
}

/** For a ratio from 0 to 1. Above tan(π/8) it is measured from π/4, which keeps the series short. */
function atanOfRatio(ratio: Term): Term {
  const isHigh = term("lt", constant(Math.SQRT2 - 1), ratio);
  const t = select(isHigh, term("div", sub(ratio, constant(1)), add(ratio, constant(1))), ratio);
  return add(mul(t, polynomial(mul(t, t), ATAN_SERIES)), term("and", isHigh, constant(Math.PI / 4)));
}

export function atan2(y: Term, x: Term): Term {
  const [up, across] = [term("abs", y), term("abs", x)];
  // Two zeros or two infinities have no ratio. The order of min's and max's arguments lets either one's NaN through.
  const onDiagonal = term("and", term("lt", constant(0), up), constant(1));
  const ratio = term("div", term("min", across, up), term("max", up, across));
  const octant = atanOfRatio(select(term("eq", up, across), onDiagonal, ratio));
  const quadrant = select(term("lt", across, up), sub(constant(Math.PI / 2), octant), octant);
  // The sign bits are read, so that −0 counts as negative.
  const half = select(term("ltInt", x, bits(0)), sub(constant(Math.PI), quadrant), quadrant);
  return term("xor", half, term("and", y, bits(LOWEST_INTEGER)));
}
