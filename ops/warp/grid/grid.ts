// GridWarp's `source` and `target`: rows of points from the bottom up, each from the left. The op's tool shares this.

import { type Format, type XY, xy } from "bipack/sdk";
import { bySide, type Sides } from "../sides.ts";

/** The tangents are measured from `at`. One that is left out follows the neighbours. */
export interface GridPoint {
  readonly at: XY;
  readonly left?: XY;
  readonly right?: XY;
  readonly down?: XY;
  readonly up?: XY;
}

export type Table<T> = readonly (readonly T[])[];
export type Grid = Table<GridPoint>;

export const LEAST_POINTS = 2;
export const MOST_POINTS = 65;
const DEFAULT_POINTS = 5;

export const transposed = <T>(table: Table<T>): T[][] => table[0]!.map((_, at) => table.map((row) => row[at]!));

export const evenGrid = ({ width, height }: Format, columns: number, rows: number): Grid =>
  Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => ({
      at: [(width * column) / (columns - 1), (height * row) / (rows - 1)],
    })),
  );

/** An empty source is an even grid over the format, and an empty target is the source. */
export function gridsOf({ source, target }: Sides<Grid>, format: Format): Sides<Grid> {
  const start =
    source.length > 0 ? source : evenGrid(format, target[0]?.length ?? DEFAULT_POINTS, target.length || DEFAULT_POINTS);
  return { source: start, target: target.length > 0 ? target : start };
}

/** A line of a grid, between its neighbours. One at the border is its own neighbour. */
interface Span {
  readonly before: number;
  readonly after: number;
  /** The tangents towards them, as shares of the way from one neighbour to the other. */
  readonly back: number;
  readonly on: number;
}

/** The mean distance from each row to the next. */
export const gapsOf = (rows: Grid): number[] =>
  rows
    .slice(1)
    .map((row, below) =>
      row.reduce((sum, { at }, column) => sum + xy.lengthOf(xy.minus(at, rows[below]![column]!.at)) / row.length, 0),
    );

/** A tangent is as long as the source's cell is wide, so that uneven cells do not make the warp wobble. */
function spansOf(rows: Grid): Span[] {
  const gaps = gapsOf(rows);
  return rows.map((_, at) => {
    const [below = 0, above = 0] = [gaps[at - 1], gaps[at]];
    const whole = 3 * (below + above) || 1;
    return {
      before: Math.max(0, at - 1),
      after: Math.min(gaps.length, at + 1),
      back: -below / whole,
      on: above / whole,
    };
  });
}

/** The control points of a grid's Bézier patches: every third is one of the grid's own, in each direction. */
function netOf(grid: Grid, rowSpans: readonly Span[], columnSpans: readonly Span[]): XY[][] {
  const net: XY[][] = Array.from({ length: 3 * grid.length - 2 }, () => []);
  const at = (row: number, column: number): XY => grid[row]![column]!.at;
  for (const [row, rows] of rowSpans.entries()) {
    for (const [column, columns] of columnSpans.entries()) {
      const point = grid[row]![column]!;
      const acrossAt = (line: number): XY => xy.minus(at(line, columns.after), at(line, columns.before));
      const upward = xy.minus(at(rows.after, column), at(rows.before, column));
      const twist = xy.minus(acrossAt(rows.after), acrossAt(rows.before));
      for (let up = row > 0 ? -1 : 0; up <= Math.sign(rows.after - row); up++) {
        const v = [rows.back, 0, rows.on][up + 1]!;
        const onColumn = xy.plus(point.at, [point.down, undefined, point.up][up + 1] ?? xy.times(upward, v));
        for (let across = column > 0 ? -1 : 0; across <= Math.sign(columns.after - column); across++) {
          const u = [columns.back, 0, columns.on][across + 1]!;
          const arm = [point.left, undefined, point.right][across + 1] ?? xy.times(acrossAt(row), u);
          net[3 * row + up]![3 * column + across] = xy.plus(xy.plus(onColumn, arm), xy.times(twist, u * v));
        }
      }
    }
  }
  return net;
}

export function netsOf(grids: Sides<Grid>): Sides<XY[][]> {
  const spans = [spansOf(grids.source), spansOf(transposed(grids.source))] as const;
  return bySide((side) => netOf(grids[side], ...spans));
}
