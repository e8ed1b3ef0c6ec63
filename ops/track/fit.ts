import { type Matrix, matrices, type XY } from "bipack/sdk";
import { LeastSquares } from "./solve.ts";

export function project([a, b, c, d, e, f, g, h, i]: Matrix, [x, y]: XY): XY {
  const w = g * x + h * y + i;
  return [(a * x + b * y + c) / w, (d * x + e * y + f) / w];
}

function middleOf(points: readonly XY[]): XY {
  const mean = (axis: 0 | 1): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return [mean(0), mean(1)];
}

/** Both fits take points about their own middles, in units of their spread. */
type Fit = (from: readonly XY[], to: readonly XY[], leastPivot?: number) => Matrix | undefined;

const similarity: Fit = (from, to) => {
  const problem = new LeastSquares(2);
  from.forEach(([x, y], index) => {
    problem.add([x, -y], to[index]![0]);
    problem.add([y, x], to[index]![1]);
  });
  const [cos = 1, sin = 0] = problem.solve() ?? [];
  return [cos, -sin, 0, sin, cos, 0, 0, 0, 1];
};

const perspective: Fit = (from, to, leastPivot) => {
  const problem = new LeastSquares(8);
  from.forEach(([x, y], index) => {
    const [u, v] = to[index]!;
    problem.add([x, y, 1, 0, 0, 0, -u * x, -u * y], u);
    problem.add([0, 0, 0, x, y, 1, -v * x, -v * y], v);
  });
  const found = problem.solve(leastPivot);
  return found && ([...found, 1] as unknown as Matrix);
};

/** Below this, points lie so nearly in a line that a perspective through them would be mostly their jitter. */
const LEAST_PIVOT = 1e-4;

/** The matrix that best takes points to others: a move for one, also a turn and scale for two or three, else a perspective. */
export function fit(from: readonly XY[], to: readonly XY[]): Matrix {
  if (from.length === 0) return matrices.identity;
  const [[fromX, fromY], [toX, toY]] = [middleOf(from), middleOf(to)];
  const spread = Math.sqrt(from.reduce((sum, [x, y]) => sum + (x - fromX) ** 2 + (y - fromY) ** 2, 0) / from.length);
  if (spread < 1) return matrices.move(toX - fromX, toY - fromY);

  const source = from.map(([x, y]): XY => [(x - fromX) / spread, (y - fromY) / spread]);
  const target = to.map(([x, y]): XY => [(x - toX) / spread, (y - toY) / spread]);
  // Judged by the source alone, so that the kind of fit cannot flicker from frame to frame.
  const spansPlane = from.length >= 4 && perspective(source, source, LEAST_PIVOT);
  return matrices.chain(
    matrices.move(-fromX, -fromY),
    matrices.scale(1 / spread, 1 / spread),
    (spansPlane && perspective(source, target)) || similarity(source, target)!,
    matrices.scale(spread, spread),
    matrices.move(toX, toY),
  );
}
