import { type ReactNode, useMemo } from "react";
import { useFrame } from "../../store/index.ts";
import { formatNumber } from "../numbers/numbers.ts";
import type { Column, DataTable } from "./tables.ts";

/** More rows than this are drawn as the least and greatest of each run, so that no spike is lost. */
const MAX_RUNS = 400;
const CHANNELS = ["r", "g", "b", "a"];
/** A line that changes by less than this part of its value is level. */
const LEVEL = 1e-3;

interface DataPlotProps {
  readonly table: DataTable;
  readonly field: string;
  /** The column of frames, if there is one. */
  readonly across: Column | undefined;
}

type Point = readonly [x: number, y: number];

function pointsOf(rows: number, column: Column, across: Column | undefined): Point[] {
  const run = Math.ceil(rows / MAX_RUNS);
  const points: Point[] = [];
  for (let start = 0; start < rows; start += run) {
    let [low, high]: (Point | undefined)[] = [];
    for (let row = start; row < Math.min(rows, start + run); row++) {
      const point = [across ? across.at(row) : row, column.at(row)] as unknown as Point;
      if (!point.every(Number.isFinite)) continue;
      if (!low || point[1] < low[1]) low = point;
      if (!high || point[1] > high[1]) high = point;
    }
    if (low && high) points.push(...new Set([low, high]));
  }
  return points.sort((a, b) => a[0] - b[0]);
}

function extent(lines: readonly Point[][], axis: 0 | 1): [number, number] {
  const values = lines.flat().map((point) => point[axis]);
  return values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 0];
}

const fraction = (value: number, [low, high]: readonly [number, number]): number =>
  high > low ? (value - low) / (high - low) : 0.5;

function Playhead({ range }: { readonly range: readonly [number, number] }): ReactNode {
  const x = fraction(useFrame(), range);
  return x >= 0 && x <= 1 && <path className="data-playhead" d={`M${x} -1V2`} />;
}

export function DataPlot({ table, field, across }: DataPlotProps): ReactNode {
  const { lines, xs, ys } = useMemo(() => {
    const lines = table.columns
      .filter((column) => column.field === field)
      .map((column) => pointsOf(table.rows, column, across));
    // A level line, such as a solid alpha's, would flatten those that change.
    const changing = lines.filter((points) =>
      points.some(([, y]) => Math.abs(y - points[0]![1]) > LEVEL * Math.abs(y)),
    );
    return { lines, xs: extent(lines, 0), ys: extent(changing.length > 0 ? changing : lines, 1) };
  }, [table, field, across]);
  return (
    <div className="data-plot">
      <span>{formatNumber(ys[1], 4)}</span>
      <span>{formatNumber(ys[0], 4)}</span>
      <svg viewBox="0 -0.06 1 1.12" preserveAspectRatio="none" role="img" aria-label={`Plot of ${field}`}>
        {across && <Playhead range={xs} />}
        {[...lines.entries()].map(([at, points]) => (
          <polyline
            key={at}
            className={`channel-${CHANNELS[lines.length === 1 ? 3 : at % 4]}`}
            points={points.map(([x, y]) => `${fraction(x, xs)},${1 - fraction(y, ys)}`).join(" ")}
          />
        ))}
      </svg>
      <p>
        <span>{formatNumber(xs[0])}</span>
        <span>{formatNumber(xs[1])}</span>
      </p>
    </div>
  );
}
