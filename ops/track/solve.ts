/** A linear least-squares problem, gathered one equation at a time. */
export class LeastSquares {
  /** The upper triangle of the normal equations, with the right-hand side as a last column. */
  private readonly sums: Float64Array;

  constructor(private readonly unknowns: number) {
    this.sums = new Float64Array(unknowns * (unknowns + 1));
  }

  /** Asks that `terms` · x = `value`. */
  add(terms: ArrayLike<number>, value: number, weight = 1): void {
    const { sums, unknowns } = this;
    for (let row = 0; row < unknowns; row++) {
      const [weighted, start] = [weight * terms[row]!, row * (unknowns + 1)];
      for (let column = row; column < unknowns; column++) sums[start + column]! += weighted * terms[column]!;
      sums[start + unknowns]! += weighted * value;
    }
  }

  /** Asks that one unknown be `value`. */
  pull(unknown: number, value: number, weight: number): void {
    const start = unknown * (this.unknowns + 1);
    this.sums[start + unknown]! += weight;
    this.sums[start + this.unknowns]! += weight * value;
  }

  /** The variance of `terms` · x, if each weight is 1 over its equation's. It is infinite if an unknown is left open. */
  varianceOf(terms: ArrayLike<number>): number {
    const { unknowns } = this;
    const asked = new LeastSquares(unknowns);
    asked.sums.set(this.sums);
    for (let row = 0; row < unknowns; row++) asked.sums[row * (unknowns + 1) + unknowns] = terms[row]!;
    return asked.solve()?.reduce((sum, value, at) => sum + value * terms[at]!, 0) ?? Number.POSITIVE_INFINITY;
  }

  /** Undefined if the equations leave an unknown open: if a pivot is not above `leastPivot`. */
  solve(leastPivot = 1e-12): number[] | undefined {
    const { unknowns } = this;
    const [sums, width] = [this.sums.slice(), unknowns + 1];
    for (let pivot = 0; pivot < unknowns; pivot++) {
      const size = sums[pivot * width + pivot]!;
      if (!(size > leastPivot)) return undefined;
      for (let row = pivot + 1; row < unknowns; row++) {
        const share = sums[pivot * width + row]! / size;
        for (let at = row; at < width; at++) sums[row * width + at]! -= share * sums[pivot * width + at]!;
      }
    }
    const found = new Array<number>(unknowns).fill(0);
    for (let row = unknowns - 1; row >= 0; row--) {
      let rest = sums[row * width + unknowns]!;
      for (let at = row + 1; at < unknowns; at++) rest -= sums[row * width + at]! * found[at]!;
      found[row] = rest / sums[row * width + row]!;
    }
    return found;
  }
}
