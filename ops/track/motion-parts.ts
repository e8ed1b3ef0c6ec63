// Takes a motion apart about one point, so that its parts can be left out or smoothed.
import { type Matrix, matrices, type XY } from "bipack/sdk";

export const MOTION_PARTS = ["translate", "rotate", "scale", "perspective"] as const;

export type MotionPart = (typeof MOTION_PARTS)[number];

/** The point that turns and scales are about, and the pixel aspect, without which a turn would look like a skew. */
export interface Pivot {
  readonly at: XY;
  readonly pixelAspect: number;
}

/**
 * Each part's numbers are all 0 if it does nothing: the move, the angle in degrees, and the logarithm of the scale.
 * `perspective` is all that is left, with any stretch or skew.
 */
export type Parts = Readonly<Record<MotionPart, readonly number[]>>;

const fromPivot = ({ at: [x, y], pixelAspect }: Pivot): Matrix =>
  matrices.chain(matrices.scale(1 / pixelAspect, 1), matrices.move(x, y));

const toPivot = (pivot: Pivot): Matrix => matrices.invert(fromPivot(pivot))!;

/** Undefined if the matrix is flat, or takes the pivot behind the horizon. */
export function takeApart(matrix: Matrix, pivot: Pivot): Parts | undefined {
  const about = matrices.chain(fromPivot(pivot), matrix, toPivot(pivot));
  const w = about[8];
  const [x, y] = [about[2] / w, about[5] / w];
  const [a, b, , d, e, , g, h] = matrices.chain(about, matrices.move(-x, -y));
  const scale = Math.sqrt(Math.abs(a * e - b * d)) / w;
  if (!(scale > 0 && Number.isFinite(scale))) return undefined;
  const angle = (Math.atan2(d - b, a + e) * 180) / Math.PI;
  const shrink = 1 / (scale * w);
  const rest = matrices.chain([a, b, 0, d, e, 0, 0, 0, 1], matrices.rotate(-angle), matrices.scale(shrink, shrink));
  const perspective = [rest[0] - 1, rest[1], rest[3], rest[4] - 1, g / w, h / w];
  return { translate: [x, y], rotate: [angle], scale: [Math.log(scale)], perspective };
}

export function putTogether(parts: Parts, use: readonly MotionPart[], pivot: Pivot): Matrix {
  const used = (part: MotionPart): readonly number[] => (use.includes(part) ? parts[part] : []);
  const [[x = 0, y = 0], [angle = 0], [logScale = 0]] = [used("translate"), used("rotate"), used("scale")];
  const [a = 0, b = 0, d = 0, e = 0, g = 0, h = 0] = used("perspective");
  return matrices.chain(
    toPivot(pivot),
    [1 + a, b, 0, d, 1 + e, 0, g, h, 1],
    matrices.scale(Math.exp(logScale), Math.exp(logScale)),
    matrices.rotate(angle),
    matrices.move(x, y),
    fromPivot(pivot),
  );
}
