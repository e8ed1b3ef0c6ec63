// The geometry between the frames of a shot.
import { type Box, boxes, type Format, type ImageInfo, type Matrix, matrices, type XY } from "bipack/sdk";

/** Where the camera looks at one frame. */
export interface View {
  readonly frame: number;
  /** From the background at rest to this frame, and back. */
  readonly fromRest: Matrix;
  readonly toRest: Matrix;
  /** The frame's pixels that count as picture. */
  readonly area: Box;
}

/** A box may be far larger than the format, so overscan counts only up to half of the format on each side. */
export function areaOf({ box, format }: ImageInfo): Box {
  return boxes.intersect(box, withMargin(format, 0.5));
}

const withMargin = (format: Format, share: number): Box =>
  boxes.enclose(boxes.grow(boxes.ofFormat(format), share * format.width, share * format.height));

export const between = (from: View, to: View): Matrix => matrices.chain(from.toRest, to.fromRest);

/** NaN for a point that lands behind the camera. */
export function landing(m: Matrix, x: number, y: number): XY {
  const w = m[6] * x + m[7] * y + m[8];
  return w > 0 ? [(m[0] * x + m[1] * y + m[2]) / w, (m[3] * x + m[4] * y + m[5]) / w] : [Number.NaN, Number.NaN];
}

/** In order around the box. */
export function cornersOf(matrix: Matrix, [x, y, r, t]: Box): XY[] {
  return [landing(matrix, x, y), landing(matrix, r, y), landing(matrix, r, t), landing(matrix, x, t)];
}

/** The pixels that a box lands on. Undefined if it lands partly behind the camera. */
export function boundsOf(matrix: Matrix, box: Box): Box | undefined {
  const corners = cornersOf(matrix, box);
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  const bounds: Box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  return bounds.every(Number.isFinite) ? boxes.enclose(bounds) : undefined;
}

/** How many times longer each side of a box becomes. */
export function stretchesOf(matrix: Matrix, box: Box): number[] {
  const corners = cornersOf(matrix, box);
  return corners.map(([x, y], side) => {
    const [nextX, nextY] = corners[(side + 1) % corners.length]!;
    return Math.hypot(nextX - x, nextY - y) / (side % 2 === 0 ? boxes.width(box) : boxes.height(box));
  });
}
