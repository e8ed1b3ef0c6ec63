import type { Point } from "../drawing/geometry.ts";

const GRID = 10;

export interface Snapped {
  readonly position: Point;
  readonly guides: readonly (readonly [Point, Point])[];
}

/** Lines a position up with the nearest other within `reach`, on each axis. Failing that, it goes to the grid. */
export function snap(wanted: Point, others: readonly Point[], reach: number): Snapped {
  const [column, row] = ([0, 1] as const).map((axis) => {
    const cost = (other: Point): number =>
      Math.abs(other[axis] - wanted[axis]) + Math.abs(other[1 - axis]! - wanted[1 - axis]!) / 100;
    return others.filter((other) => Math.abs(other[axis] - wanted[axis]) <= reach).sort((a, b) => cost(a) - cost(b))[0];
  });
  const onGrid = (value: number): number => Math.round(value / GRID) * GRID + 0;
  const position: Point = [column?.[0] ?? onGrid(wanted[0]), row?.[1] ?? onGrid(wanted[1])];
  return { position, guides: [column, row].flatMap((other) => (other ? [[other, position] as const] : [])) };
}
