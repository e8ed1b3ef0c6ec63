import { atan2, exp2, log2, pow, powAbove0, sineOfTurns } from "./maths.ts";
import { constant, type Term, term } from "./term.ts";

/** Wherever a value is wanted, a plain number does too. */
export type Operand = Value | number;

export const termOf = (operand: Operand): Term => {
  if (operand instanceof Value) return operand.term;
  if (typeof operand === "number") return constant(operand);
  throw new TypeError(`expected a pixel value or a number, not ${String(operand)}`);
};

const TURNS_PER_RADIAN = 1 / (2 * Math.PI);

/** A 32-bit float at every pixel. Its methods compute nothing: they build the expression that is compiled. */
export class Value {
  /** @internal */
  constructor(/** @internal */ readonly term: Term) {}

  static of(operand: Operand): Value {
    return new Value(termOf(operand));
  }

  add(other: Operand): Value {
    return new Value(term("add", this.term, termOf(other)));
  }
  sub(other: Operand): Value {
    return new Value(term("sub", this.term, termOf(other)));
  }
  mul(other: Operand): Value {
    return new Value(term("mul", this.term, termOf(other)));
  }
  div(other: Operand): Value {
    return new Value(term("div", this.term, termOf(other)));
  }
  /** Where either is NaN, this value. */
  min(other: Operand): Value {
    return new Value(term("min", this.term, termOf(other)));
  }
  /** Where either is NaN, this value. */
  max(other: Operand): Value {
    return new Value(term("max", this.term, termOf(other)));
  }
  /** NaN stays NaN. */
  clamp(low: Operand = 0, high: Operand = 1): Value {
    return this.max(low).min(high);
  }
  /** This value at 0 and `other` at 1, both exactly, whatever the other end holds. */
  lerp(other: Operand, amount: Operand): Value {
    const weight = Value.of(amount);
    const blend = this.mul(Value.of(1).sub(weight)).add(weight.mul(other));
    return weight.eq(0).select(this, weight.eq(1).select(other, blend));
  }

  neg(): Value {
    return new Value(term("neg", this.term));
  }
  abs(): Value {
    return new Value(term("abs", this.term));
  }
  sqrt(): Value {
    return new Value(term("sqrt", this.term));
  }
  floor(): Value {
    return new Value(term("floor", this.term));
  }
  ceil(): Value {
    return new Value(term("ceil", this.term));
  }
  trunc(): Value {
    return new Value(term("trunc", this.term));
  }

  /** For a base of 0 or more. A negative base gives NaN, unless the exponent is 1. */
  pow(exponent: Operand): Value {
    return new Value(pow(this.term, termOf(exponent)));
  }
  /** A gamma: the power of a finite value above 0. Any other value stays as it is. It is faster than `pow`. */
  powAbove0(exponent: Operand): Value {
    return new Value(powAbove0(this.term, termOf(exponent)));
  }
  exp2(): Value {
    return new Value(exp2(this.term));
  }
  exp(): Value {
    return this.mul(Math.LOG2E).exp2();
  }
  log2(): Value {
    return new Value(log2(this.term));
  }
  log(): Value {
    return this.log2().mul(Math.LN2);
  }
  sin(): Value {
    return new Value(sineOfTurns(this.mul(TURNS_PER_RADIAN).term));
  }
  cos(): Value {
    return new Value(sineOfTurns(this.mul(TURNS_PER_RADIAN).add(0.25).term));
  }
  /** The angle of the point (x, this value), from −π to π, as `Math.atan2` gives it. */
  atan2(x: Operand): Value {
    return new Value(atan2(this.term, termOf(x)));
  }

  lt(other: Operand): Condition {
    return new Condition(term("lt", this.term, termOf(other)));
  }
  le(other: Operand): Condition {
    return new Condition(term("le", this.term, termOf(other)));
  }
  gt(other: Operand): Condition {
    return Value.of(other).lt(this);
  }
  ge(other: Operand): Condition {
    return Value.of(other).le(this);
  }
  eq(other: Operand): Condition {
    return new Condition(term("eq", this.term, termOf(other)));
  }
  ne(other: Operand): Condition {
    return this.eq(other).not();
  }
  isNaN(): Condition {
    return this.ne(this);
  }

  /** `r * 2` or `r > 0` would quietly give nonsense, so they throw. */
  [Symbol.toPrimitive](): never {
    throw new TypeError("a pixel value is not a JavaScript number: write r.mul(2) for r * 2, and r.gt(0) for r > 0");
  }
}

let unused: Set<Condition> | undefined;

function use(condition: Condition): Term {
  unused?.delete(condition);
  return condition.term;
}

/** A condition that `build` makes and never uses has most likely gone to `if` or `?:`, which take any object as true. */
export function watchingConditions<Result>(build: () => Result): { result: Result; dropsCondition: boolean } {
  const outer = unused;
  unused = new Set();
  try {
    return { result: build(), dropsCondition: unused.size > 0 };
  } finally {
    unused = outer;
  }
}

/** True or false at every pixel. */
export class Condition {
  /** @internal */
  constructor(/** @internal */ readonly term: Term) {
    unused?.add(this);
  }

  and(other: Condition): Condition {
    return new Condition(term("and", use(this), use(other)));
  }
  or(other: Condition): Condition {
    return new Condition(term("or", use(this), use(other)));
  }
  not(): Condition {
    return new Condition(term("not", use(this)));
  }
  /** NaN or infinity on the side that is not chosen does no harm. */
  select(whenTrue: Operand, whenFalse: Operand): Value {
    return new Value(term("select", use(this), termOf(whenTrue), termOf(whenFalse)));
  }
}
