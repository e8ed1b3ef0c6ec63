import type { Box, Matrix, XY } from "bipack/sdk";
import type { Point } from "./shapes.ts";

/** A corner of the flattened outline, with the way from it to the feather's outline. */
export interface Vertex {
  readonly x: number;
  readonly y: number;
  readonly fx: number;
  readonly fy: number;
}

/** A control point of both outlines before the motion, and where the motion puts it. */
interface Control extends Vertex {
  readonly rest: Vertex;
  readonly isInView: boolean;
}

/**
 * How far a side may stray from the curve: in pixels, as a share of the shape's size, and as a share of a feather that
 * hides it. A circle loses 0.04%.
 */
const TOLERANCE = { most: 0.02, least: 1e-4, share: 1.6e-4, ofFeather: 0.003, outer: 0.05 };
const DEEPEST = 40;
const NEAREST_W = 1e-9;
const ZERO: [number, number] = [0, 0];

/** Within these ends, rounding stays far below the tolerance. */
export const bounded = (value: number): number => Math.max(-1e10, Math.min(1e10, value)) || 0;

function control(m: Matrix, x: number, y: number, fx: number, fy: number): Control {
  const w = m[6] * x + m[7] * y + m[8];
  const near = Math.max(w, NEAREST_W);
  const far = Math.max(w + m[6] * fx + m[7] * fy, NEAREST_W);
  const across = m[0] * x + m[1] * y + m[2];
  const up = m[3] * x + m[4] * y + m[5];
  return {
    x: bounded(across / near),
    y: bounded(up / near),
    fx: bounded((across + m[0] * fx + m[1] * fy) / far - across / near),
    fy: bounded((up + m[3] * fx + m[4] * fy) / far - up / near),
    rest: { x, y, fx, fy },
    isInView: w > NEAREST_W,
  };
}

/** The square of the distance from (x, y) to the line from the origin to (endX, endY). */
function strayOf(x: number, y: number, endX: number, endY: number): number {
  const along = Math.max(0, Math.min(1, (x * endX + y * endY) / (endX * endX + endY * endY) || 0));
  return (x - along * endX) ** 2 + (y - along * endY) ** 2;
}

/** Whether control point `p` is close enough to the side from `a` to `d`. A curve strays 3/4 as far at most. */
function isClose(p: Vertex, a: Vertex, d: Vertex, tolerance: number): boolean {
  const x = p.x - a.x;
  const y = p.y - a.y;
  const endX = d.x - a.x;
  const endY = d.y - a.y;
  if (strayOf(x, y, endX, endY) > (tolerance / 0.75) ** 2) return false;
  const stray = strayOf(x + p.fx - a.fx, y + p.fy - a.fy, endX + d.fx - a.fx, endY + d.fy - a.fy);
  return stray <= (Math.max(tolerance, TOLERANCE.outer) / 0.75) ** 2;
}

/** Bounds both outlines. */
function extentOf(vertices: readonly Vertex[]): Box {
  let left = Infinity;
  let bottom = Infinity;
  let right = -Infinity;
  let top = -Infinity;
  for (const { x, y, fx, fy } of vertices) {
    left = Math.min(left, x, x + fx);
    bottom = Math.min(bottom, y, y + fy);
    right = Math.max(right, x, x + fx);
    top = Math.max(top, y, y + fy);
  }
  return [left, bottom, right, top];
}

function misses(vertices: readonly Vertex[], window: Box): boolean {
  const extent = extentOf(vertices);
  return extent[2] < window[0] || extent[3] < window[1] || extent[0] > window[2] || extent[1] > window[3];
}

/** The Bézier through `points`, moved by `matrix`, as straight sides. It is true to the curve only in `window`. */
export function flatten(
  points: readonly Point[],
  matrix: Matrix,
  window: Box,
  feather: number,
  isOpen: boolean = false,
): Vertex[] {
  const controlOf = ({ at, feather: pull = ZERO }: Point, [x, y]: XY = ZERO, [fx, fy]: XY = ZERO): Control =>
    control(matrix, bounded(at[0] + x), bounded(at[1] + y), bounded(pull[0] + fx), bounded(pull[1] + fy));
  const middle = ({ rest: a }: Control, { rest: b }: Control): Control =>
    control(matrix, (a.x + b.x) / 2, (a.y + b.y) / 2, (a.fx + b.fx) / 2, (a.fy + b.fy) / 2);
  const curves = (isOpen ? points.slice(0, -1) : points).map((from, at) => {
    const to = points[(at + 1) % points.length]!;
    return [
      controlOf(from),
      controlOf(from, from.out, from.featherOut),
      controlOf(to, to.in, to.featherIn),
      controlOf(to),
    ] as const;
  });
  const [left, bottom, right, top] = extentOf(curves.flat());
  const size = Math.min(right - left, top - bottom);
  const most = Math.max(TOLERANCE.most, Math.min(1, Math.abs(feather) * TOLERANCE.ofFeather));
  const tolerance = isOpen ? most : Math.max(TOLERANCE.least, Math.min(most, size * TOLERANCE.share));

  const vertices: Vertex[] = [];
  function add(a: Control, b: Control, c: Control, d: Control, depth: number): void {
    const inView = +a.isInView + +b.isInView + +c.isInView + +d.isInView;
    const isFlat = inView === 0 || (inView === 4 && isClose(b, a, d, tolerance) && isClose(c, a, d, tolerance));
    if (isFlat || depth === DEEPEST || misses([a, b, c, d], window)) {
      vertices.push(a);
      return;
    }
    const ab = middle(a, b);
    const bc = middle(b, c);
    const cd = middle(c, d);
    const abc = middle(ab, bc);
    const bcd = middle(bc, cd);
    const half = middle(abc, bcd);
    add(a, ab, abc, half, depth + 1);
    add(half, bcd, cd, d, depth + 1);
  }
  if (!curves.some((curve) => curve.some(({ isInView }) => isInView))) return [];
  for (const curve of curves) add(...curve, 0);
  if (isOpen) vertices.push(curves.at(-1)![3]);
  return vertices;
}
