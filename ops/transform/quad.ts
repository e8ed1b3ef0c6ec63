import { type Matrix, matrices, type XY } from "bipack/sdk";

/** Four corners, in order around the shape. */
export type Quad = readonly [XY, XY, XY, XY];

/** From the unit square to a quad, with w = 1 at the first corner. Undefined if three corners are in a line. */
function fromSquare([[x0, y0], [x1, y1], [x2, y2], [x3, y3]]: Quad): Matrix | undefined {
  // How far the quad is from a parallelogram, in terms of the two sides that meet at its third corner.
  const [gapX, gapY] = [x0 - x1 + (x2 - x3), y0 - y1 + (y2 - y3)];
  const area = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
  const g = (gapX * (y3 - y2) - gapY * (x3 - x2)) / area;
  const h = (gapY * (x1 - x2) - gapX * (y1 - y2)) / area;
  const matrix: Matrix = [x1 - x0 + g * x1, x3 - x0 + h * x3, x0, y1 - y0 + g * y1, y3 - y0 + h * y3, y0, g, h, 1];
  // Each corner's w is in proportion to the triangle of the other three.
  const isFlat = [1 + g, 1 + h, 1 + g + h].some((w) => Math.abs(w) < 1e-12);
  return !isFlat && matrices.invert(matrix) ? matrix : undefined;
}

/** The perspective that takes each corner of one quad to the same corner of another. Undefined if either is flat. */
export function quadToQuad(from: Quad, to: Quad): Matrix | undefined {
  const [source, target] = [fromSquare(from), fromSquare(to)];
  return source && target && matrices.chain(matrices.invert(source)!, target);
}
