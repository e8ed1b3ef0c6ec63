// Compares squares of two pictures by their shapes alone, which a grade hardly changes.
import type { XY } from "bipack/sdk";
import type { Samples } from "./samples.ts";

export type Shapes = Pick<Samples, "width" | "height" | "shapes">;

/** A square's values, with a mean of 0 and a length of 1. Those of a flat one, or of one that sticks out, are all 0. */
export function shapeAt([x, y]: XY, side: number, { shapes, width, height }: Shapes): Float32Array {
  const values = new Float32Array(side * side);
  if (x < 0 || y < 0 || x + side > width || y + side > height) return values;
  let [sum, squares] = [0, 0];
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const value = shapes[(y + row) * width + x + column]!;
      values[row * side + column] = value;
      sum += value;
      squares += value * value;
    }
  }
  const mean = sum / values.length;
  const length = Math.sqrt(squares - sum * mean);
  const scale = length > 1e-4 * mean ? 1 / length : 0;
  for (let index = 0; index < values.length; index++) values[index] = (values[index]! - mean) * scale;
  return values;
}

export function correlation(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index]! * b[index]!;
  return sum;
}

/** The sums of squares of `factor` samples a side. */
export function reduced(fine: Shapes, factor: number): Shapes {
  const [width, height] = [Math.floor(fine.width / factor), Math.floor(fine.height / factor)];
  const shapes = new Float32Array(width * height);
  for (let y = 0; y < height * factor; y++) {
    for (let x = 0; x < width * factor; x++) {
      shapes[Math.floor(y / factor) * width + Math.floor(x / factor)]! += fine.shapes[y * fine.width + x]!;
    }
  }
  return { width, height, shapes };
}
