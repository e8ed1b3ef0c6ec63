import type { Matrix, XY } from "bipack/sdk";
import { xy } from "bipack/sdk";

export type Mapping = (place: XY) => XY;

export const placeOf = ([x, y]: readonly [number, number, ...unknown[]]): XY => [x, y];

export const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;

export function movedBy(m: Matrix, [x, y]: XY): XY {
  const depth = m[6] * x + m[7] * y + m[8];
  return [(m[0] * x + m[1] * y + m[2]) / depth, (m[3] * x + m[4] * y + m[5]) / depth];
}

/** The affine map that agrees with `map` around a place, in the order that a canvas takes. */
export function affineAt(map: Mapping, at: XY): [number, number, number, number, number, number] {
  const to = map(at);
  const [[a, b], [c, d]] = [xy.minus(map(xy.plus(at, [1, 0])), to), xy.minus(map(xy.plus(at, [0, 1])), to)];
  return [a, b, c, d, to[0] - a * at[0] - c * at[1], to[1] - b * at[0] - d * at[1]];
}

/** How much `map` enlarges lengths around a place, on average. */
export function scaleAt(map: Mapping, at: XY): number {
  const [a, b, c, d] = affineAt(map, at);
  return Math.sqrt(Math.abs(a * d - b * c));
}

/** The share of the way from `from` to `to` at which that side comes nearest to a place, and how near. */
export function nearestOnSide(place: XY, from: XY, to: XY): { readonly share: number; readonly distance: number } {
  const [[x, y], [across, up]] = [xy.minus(place, from), xy.minus(to, from)];
  const share = Math.min(1, Math.max(0, (x * across + y * up) / (across * across + up * up) || 0));
  return { share, distance: Math.hypot(x - share * across, y - share * up) };
}

export const distanceToLine = (place: XY, line: readonly XY[]): number =>
  line.reduce((least, to, at) => Math.min(least, nearestOnSide(place, line[at - 1] ?? to, to).distance), Infinity);

/** Whether any part of a line lies in the box between two corners. */
export function crossesBox(line: readonly XY[], corner: XY, opposite: XY): boolean {
  return line.some((to, at) => {
    const from = line[at - 1] ?? to;
    let [enters, leaves] = [0, 1];
    for (const axis of [0, 1] as const) {
      const [a, b, length] = [corner[axis] - from[axis], opposite[axis] - from[axis], to[axis] - from[axis]];
      if (length === 0 && a * b > 0) return false;
      if (length === 0) continue;
      enters = Math.max(enters, Math.min(a / length, b / length));
      leaves = Math.min(leaves, Math.max(a / length, b / length));
    }
    return enters <= leaves;
  });
}

/** For SVG and for a canvas. One place alone makes a dot where the line's caps are round. */
export const pathThrough = (line: readonly XY[]): string =>
  `M${line.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join("L")}${line.length === 1 ? "h0.01" : ""}`;
