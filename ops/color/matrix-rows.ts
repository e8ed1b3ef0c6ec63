import { type Lifted, type Matrix, type Pixel, type PixelResult, Value } from "bipack/sdk";

/** A 0 is null and is not compiled, so an infinite channel spoils only those that it feeds. */
type Rows = readonly (readonly (number | null)[])[];

export const rowsOf = (matrix: Matrix): Rows =>
  [0, 3, 6].map((start) => matrix.slice(start, start + 3).map((weight) => weight || null));

export function applyRows(pixel: Pixel, rows: Lifted<Rows>): PixelResult {
  const [r, g, b] = rows.map((row) => {
    const terms = [pixel.r, pixel.g, pixel.b].flatMap((x, column) => (row[column] ? [x.mul(row[column])] : []));
    return terms.length === 0 ? Value.of(0) : terms.reduce((sum, term) => sum.add(term));
  });
  return { r, g, b };
}
