/** What a formula needs of its numbers to serve both a kernel, as `Value`, and the filling of a table, as `Double`. */
export interface Arithmetic<Self> {
  add(other: number): Self;
  sub(other: number): Self;
  mul(other: Self | number): Self;
  div(other: Self | number): Self;
  min(other: number): Self;
  max(other: number): Self;
  pow(exponent: number): Self;
  sqrt(): Self;
  exp(): Self;
  log(): Self;
  le(other: number): { select(whenTrue: Self, whenFalse: Self): Self };
}

const numberOf = (operand: Double | number): number => (typeof operand === "number" ? operand : operand.value);

/** One 64-bit number, worked out at once. */
export class Double implements Arithmetic<Double> {
  constructor(readonly value: number) {}

  add(other: number): Double {
    return new Double(this.value + other);
  }
  sub(other: number): Double {
    return new Double(this.value - other);
  }
  mul(other: Double | number): Double {
    return new Double(this.value * numberOf(other));
  }
  div(other: Double | number): Double {
    return new Double(this.value / numberOf(other));
  }
  min(other: number): Double {
    return new Double(Math.min(this.value, other));
  }
  max(other: number): Double {
    return new Double(Math.max(this.value, other));
  }
  pow(exponent: number): Double {
    return new Double(this.value ** exponent);
  }
  sqrt(): Double {
    return new Double(Math.sqrt(this.value));
  }
  exp(): Double {
    return new Double(Math.exp(this.value));
  }
  log(): Double {
    return new Double(Math.log(this.value));
  }
  le(other: number): { select(whenTrue: Double, whenFalse: Double): Double } {
    return { select: (whenTrue, whenFalse) => (this.value <= other ? whenTrue : whenFalse) };
  }
}
