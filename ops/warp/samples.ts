import type { XY } from "bipack/sdk";
import { evenGrid } from "./grid/grid.ts";

const source = evenGrid({ width: 256, height: 144, pixelAspect: 1 }, 5, 4);

const pulled = (by: XY): object =>
  source.map((points, row) =>
    points.map(({ at: [x, y] }, column) => ({
      at: row === 1 && column > 0 && column < 3 ? [x + by[0], y + by[1]] : [x, y],
    })),
  );

export const gridSamples = [
  { source, target: pulled([20, 26]) },
  { source, target: pulled([-150, 90]), amount: 0.8, filter: "keys", black_outside: false },
  { target: pulled([5, 5]), output: "stmap" },
];

const arch = (height: number): object[] => [
  { at: [30, 40] },
  { at: [110, height], in: [-40, 0], out: [40, 0] },
  { at: [190, 40] },
];

const pairs = [
  { name: "Curve1", open: true, source: arch(45), target: arch(75) },
  { name: "Pin1", source: [{ at: [200, 100] }], target: [{ at: [215, 105] }] },
];

export const splineSamples = [
  { pairs },
  { pairs, hold_edges: false, amount: 0.5, filter: "lanczos4", black_outside: false },
  { pairs, output: "stmap" },
];
