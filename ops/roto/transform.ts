import { type Matrix, matrices } from "bipack/sdk";
import type { Transform } from "./shapes.ts";

export const NO_TRANSFORM: Required<Transform> = {
  translate: [0, 0],
  rotate: 0,
  scale: [1, 1],
  skew: [0, 0],
  center: [0, 0],
  matrix: matrices.identity,
};

export function matrixOf(transform: Transform, pixelAspect: number): Matrix {
  const { translate, rotate, scale, skew, center, matrix } = { ...NO_TRANSFORM, ...transform };
  return matrices.chain(
    matrices.move(-center[0], -center[1]),
    matrices.scale(...scale),
    [1, skew[0], 0, skew[1], 1 + skew[0] * skew[1], 0, 0, 0, 1],
    matrices.scale(pixelAspect, 1),
    matrices.rotate(rotate),
    matrices.scale(1 / pixelAspect, 1),
    matrices.move(center[0] + translate[0], center[1] + translate[1]),
    matrix,
  );
}

/** How many times longer a matrix makes small things at a place, taken over all directions. */
export function magnificationOf([a, b, c, d, e, f, g, h, i]: Matrix, [x, y]: readonly [number, number]): number {
  const determinant = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  const w = g * x + h * y + i;
  return w > 0 ? Math.sqrt(Math.abs(determinant) / w ** 3) : 0;
}
