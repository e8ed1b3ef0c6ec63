import { FLAT } from "./pattern.ts";
import type { Grid } from "./window.ts";

/** The normalised correlation of a square stamp with an area. A place is where the stamp's first value lies. */
export class Correlator {
  private readonly side: number;
  private readonly weights: Float64Array;
  private readonly energy: number;
  /** Of all values, and of their squares, below and left of each place. */
  private readonly sums: Float64Array;
  private readonly squares: Float64Array;
  private readonly products = new Float64Array(4);

  constructor(
    stamp: Grid,
    private readonly area: Grid,
  ) {
    const known = stamp.values.filter((value) => !Number.isNaN(value));
    const mean = known.reduce((sum, value) => sum + value, 0) / known.length;
    this.side = stamp.width;
    this.weights = new Float64Array(stamp.values).map((value) => value - mean || 0);
    this.energy = this.weights.reduce((sum, value) => sum + value * value, 0);

    const { values, width, height } = area;
    this.sums = new Float64Array((width + 1) * (height + 1));
    this.squares = new Float64Array(this.sums.length);
    for (let y = 0; y < height; y++) {
      for (let x = 0, at = (y + 1) * (width + 1) + 1, sum = 0, square = 0; x < width; x++, at++) {
        const value = values[y * width + x]!;
        sum += value;
        square += value * value;
        this.sums[at] = this.sums[at - width - 1]! + sum;
        this.squares[at] = this.squares[at - width - 1]! + square;
      }
    }
  }

  /** 0 where the stamp overhangs the area. */
  at(x: number, y: number): number {
    const { area, side } = this;
    if (x < 0 || y < 0 || x + side > area.width || y + side > area.height) return 0;
    let product = 0;
    for (let row = 0, index = 0; row < side; row++) {
      const start = (y + row) * area.width + x;
      for (let at = start; at < start + side; at++) product += area.values[at]! * this.weights[index++]!;
    }
    return this.normalised(product, x, y);
  }

  fillRow(y: number, scores: Float32Array): void {
    if (scores.length < 4) for (let x = 0; x < scores.length; x++) scores[x] = this.at(x, y);
    for (let next = 0; next < scores.length && scores.length >= 4; next += 4) {
      const x = Math.min(next, scores.length - 4);
      this.multiplyFour(x, y);
      for (let at = 0; at < 4; at++) scores[x + at] = this.normalised(this.products[at]!, x + at, y);
    }
  }

  /** Four neighbours share nearly all their loads, and loads are most of a track's time. */
  private multiplyFour(x: number, y: number): void {
    const { side, weights, products } = this;
    const { values, width } = this.area;
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let row = 0, index = 0; row < side; row++) {
      const start = (y + row) * width + x;
      let a = values[start]!;
      let b = values[start + 1]!;
      let c = values[start + 2]!;
      for (let at = start + 3, end = at + side; at < end; at++) {
        const d = values[at]!;
        const weight = weights[index++]!;
        first += a * weight;
        second += b * weight;
        third += c * weight;
        fourth += d * weight;
        a = b;
        b = c;
        c = d;
      }
    }
    products[0] = first;
    products[1] = second;
    products[2] = third;
    products[3] = fourth;
  }

  private normalised(product: number, x: number, y: number): number {
    const { side, sums, squares } = this;
    const low = y * (this.area.width + 1) + x;
    const high = low + side * (this.area.width + 1);
    const sum = sums[high + side]! - sums[high]! - sums[low + side]! + sums[low]!;
    const square = squares[high + side]! - squares[high]! - squares[low + side]! + squares[low]!;
    const variation = square - (sum * sum) / (side * side);
    // The second term is the rounding of the running totals.
    const least = FLAT * FLAT * square + 1e-14 * squares[high + side]!;
    return variation > least ? product / Math.sqrt(variation * this.energy) : 0;
  }
}
