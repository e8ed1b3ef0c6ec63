/**
 * A symmetric matrix that holds each row only from its first entry that may be other than 0, up to the diagonal.
 * Cameras that are far apart in a shot share no points, so a long shot's matrix is a narrow band.
 */
export class Skyline {
  readonly values: Float64Array;
  /** The entry at (row, column) is at `origins[row] + column`. */
  readonly origins: readonly number[];

  /** `starts` has each row's first column. */
  constructor(private readonly starts: readonly number[]) {
    let length = 0;
    this.origins = starts.map((start, row) => {
      length += row - start + 1;
      return length - row - 1;
    });
    this.values = new Float64Array(length);
  }

  /** A full matrix: of zeros, or of the lower triangle, by rows, with which `values` begins. */
  static dense(size: number, values?: Float32Array): Skyline {
    const matrix = new Skyline(new Array<number>(size).fill(0));
    if (values) matrix.values.set(values.subarray(0, matrix.values.length));
    return matrix;
  }

  /** `column` is at most `row`. */
  add(row: number, column: number, value: number): void {
    this.values[this.origins[row]! + column]! += value;
  }

  /**
   * Replaces `side` by the x for which this × x = `side`, by Cholesky's method, which uses the matrix up.
   * Gives false if the matrix is not positive definite.
   */
  solve(side: number[] | Float64Array): boolean {
    const { values, origins, starts } = this;
    for (let row = 0; row < starts.length; row++) {
      const own = origins[row]!;
      const start = starts[row]!;
      for (let column = start; column <= row; column++) {
        const other = origins[column]!;
        let rest = values[own + column]!;
        for (let at = Math.max(start, starts[column]!); at < column; at++)
          rest -= values[own + at]! * values[other + at]!;
        if (column === row && !(rest > 0)) return false;
        values[own + column] = column === row ? Math.sqrt(rest) : rest / values[other + column]!;
      }
      for (let at = start; at < row; at++) side[row]! -= values[own + at]! * side[at]!;
      side[row]! /= values[own + row]!;
    }
    for (let row = starts.length - 1; row >= 0; row--) {
      const own = origins[row]!;
      side[row]! /= values[own + row]!;
      for (let at = starts[row]!; at < row; at++) side[at]! -= values[own + at]! * side[row]!;
    }
    return true;
  }
}
