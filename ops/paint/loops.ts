import { type Box, wasmLoops } from "bipack/sdk";
import bytes from "./simd/index.wasm";

type Plane = [origin: number, stride: number];

/** The exports of `simd/`, where each is described. Most start with the plane that they change, and a box of it. */
interface Loops {
  clear(...args: [...Plane, ...Box]): void;
  addCoverage(...args: [...Plane, ...Box, path: number, count: number, hardness: number, ...shape: number[]]): void;
  layPlane(...args: [...Plane, ...Box, ...coverage: Plane, source: number]): void;
  layAffine(...args: [...Plane, ...Box, ...coverage: Plane, gain: number, value: number]): void;
  copy(...args: [...Plane, ...Box, ...source: Plane, ...sourceBox: Box, dx: number, dy: number]): void;
  sample(
    ...args: [
      ...Plane,
      ...Box,
      ...source: Plane,
      ...sourceBox: Box,
      matrix: number,
      count: number,
      targetStep: number,
      sourceStep: number,
      coverage: number,
      skipsUncovered: boolean,
    ]
  ): void;
  convolve(...args: [...Plane, ...Box, ...source: Plane, step: number, weights: number, radius: number]): void;
  dab(...args: [...Plane, ...Box, totals: number, ...canvas: Plane, ...brush: Plane, step: number, kept: number]): void;
  divide(...args: [...Plane, ...Box, totals: number, ...canvas: Plane]): void;
  findDifference(
    ...args: [
      ...Plane,
      ...Box,
      canvasStep: number,
      ...source: Plane,
      sourceStep: number,
      count: number,
      coverage: number,
      grid: number,
      x0: number,
      y0: number,
      width: number,
      list: number,
    ]
  ): number;
  spreadDifference(grid: number, width: number, height: number, list: number, end: number): void;
  addDifference(
    ...args: [
      ...Plane,
      step: number,
      count: number,
      grid: number,
      x0: number,
      y0: number,
      width: number,
      list: number,
      end: number,
    ]
  ): void;
}

export const { loops, allocate } = wasmLoops<Loops>(bytes);
