import { constant, source, type Term, term } from "./term.ts";

const add = (a: Term, b: Term): Term => term("add", a, b);
const sub = (a: Term, b: Term): Term => term("sub", a, b);
const mul = (a: Term, b: Term): Term => term("mul", a, b);
const select = (condition: Term, whenTrue: Term, whenFalse: Term): Term =>
  term("select", condition, whenTrue, whenFalse);

/** Horner's scheme. Its one long chain needs few registers, and a kernel runs several such chains side by side. */
const polynomial = (x: Term, coefficients: readonly number[]): Term =>
  coefficients.map(constant).reduceRight((higher, coefficient) => add(mul(higher, x), coefficient));

const SQRT_HALF_BITS = 0x3f3504f3;
const ONE_BITS = 0x3f800000;
/** Adding this rounds to a whole number, and leaves that number in the low bits. */
const ROUNDER = 1.5 * 2 ** 23;

/** log2((1 + s) / (1 - s)) / s, as a series in s². */
const LOG2_SERIES = [1, 3, 5, 7].map((odd) => (2 * Math.LOG2E) / odd);
/** 2^f for f within ±0.5, a minimax fit with the first term held at 1. */
const EXP2_SERIES = [1, 0.6931469776, 0.2402224208, 0.05550733743, 0.009671512657, 0.001326472719];
/** sin(2πt) / t, as a series in t². */
const SINE_SERIES = [1, -6, 120, -5040, 362880, -39916800].map(
  (factorial, index) => (2 * Math.PI) ** (2 * index + 1) / factorial,
);

/** Splits x into 2^e × m with m between √½ and √2, where the series converges fastest. */
function log2OfPositive(x: Term): Term {
  const exponent = term("fromExponent", term("subInt", x, source("constant", SQRT_HALF_BITS)));
  const mantissa = term("subInt", x, term("toExponent", exponent));
  const s = term("div", sub(mantissa, constant(1)), add(mantissa, constant(1)));
  return add(term("intToFloat", exponent), mul(s, polynomial(mul(s, s), LOG2_SERIES)));
}

export function log2(x: Term): Term {
  const isOrdinary = term("and", term("lt", constant(0), x), term("lt", x, constant(Infinity)));
  // The root is NaN below 0 and for NaN, and infinite for infinity, just as the logarithm is.
  const special = select(term("eq", x, constant(0)), constant(-Infinity), term("sqrt", x));
  return select(isOrdinary, log2OfPositive(x), special);
}

export function exp2(x: Term): Term {
  // At these two ends the scale's bits spell 0 and infinity.
  const limited = term("min", term("max", x, constant(-127)), constant(128));
  const rounded = add(limited, constant(ROUNDER));
  const fraction = sub(limited, sub(rounded, constant(ROUNDER)));
  const scale = term("addInt", term("toExponent", rounded), source("constant", ONE_BITS));
  return mul(polynomial(fraction, EXP2_SERIES), scale);
}

export function pow(base: Term, exponent: Term): Term {
  const isOne = term("eq", exponent, constant(1));
  const isTrivial = term("or", isOne, term("eq", exponent, constant(0)));
  return select(isTrivial, select(isOne, base, constant(1)), exp2(mul(exponent, log2(base))));
}

export function powAbove0(base: Term, exponent: Term): Term {
  // Nothing is below 0 and above it too, so an exponent of 1 leaves every value exactly as it is.
  const limit = select(term("eq", exponent, constant(1)), constant(0), constant(Infinity));
  const isRaised = term("and", term("lt", constant(0), base), term("lt", base, limit));
  return select(isRaised, exp2(mul(exponent, log2OfPositive(base))), base);
}

export function sineOfTurns(turns: Term): Term {
  const wrapped = sub(turns, term("floor", add(turns, constant(0.5))));
  // Mirrored into the quarter turn on either side of 0.
  const t = term("max", term("min", wrapped, sub(constant(0.5), wrapped)), sub(constant(-0.5), wrapped));
  return mul(t, polynomial(mul(t, t), SINE_SERIES));
}
