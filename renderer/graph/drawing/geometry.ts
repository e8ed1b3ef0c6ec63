import { extentOf } from "../../../comp/edits/positions.ts";

export type Point = readonly [x: number, y: number];

export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const centreOf = ({ x, y, width, height }: Rect): Point => [x + width / 2, y + height / 2];
export const rounded = ([x, y]: Point): Point => [Math.round(x), Math.round(y)];

export function rectAround(points: Iterable<Point>): Rect {
  const [x, y, right, bottom] = extentOf(points);
  return { x, y, width: right - x, height: bottom - y };
}

export function boundsOf(rects: readonly Rect[]): Rect {
  return rectAround(
    rects.flatMap(({ x, y, width, height }): Point[] => [
      [x, y],
      [x + width, y + height],
    ]),
  );
}

export function grow({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function contains({ x, y, width, height }: Rect, point: Point): boolean {
  return point[0] >= x && point[0] <= x + width && point[1] >= y && point[1] <= y + height;
}

export function encloses(outer: Rect, { x, y, width, height }: Rect): boolean {
  return contains(outer, [x, y]) && contains(outer, [x + width, y + height]);
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;
}

/** Whether the box around a line overlaps `rect`. */
export function spans(rect: Rect, [x0, y0]: Point, [x1, y1]: Point): boolean {
  return overlaps(rect, {
    x: Math.min(x0, x1),
    y: Math.min(y0, y1),
    width: Math.abs(x1 - x0),
    height: Math.abs(y1 - y0),
  });
}

/** Where the line from a point inside `rect` towards another point leaves it. */
export function exitPoint({ x, y, width, height }: Rect, inside: Point, towards: Point): Point {
  const [dx, dy] = [towards[0] - inside[0], towards[1] - inside[1]];
  if (dx === 0 && dy === 0) return [inside[0], y];
  const reach = (step: number, from: number, start: number, size: number): number =>
    step === 0 ? Infinity : (start + (step > 0 ? size : 0) - from) / step;
  const share = Math.min(reach(dx, inside[0], x, width), reach(dy, inside[1], y, height));
  return [inside[0] + dx * share, inside[1] + dy * share];
}

export function nearestOnLine(from: Point, to: Point, point: Point): Point {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const along = ((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.min(Math.max(along, 0), 1);
  return [from[0] + dx * share, from[1] + dy * share];
}
