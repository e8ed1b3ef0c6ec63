import { wasmLoops } from "bipack/sdk";
import bytes from "./simd/index.wasm";

/** The exports of `simd/`, where each is described. Sheets, lists of pieces and tables are given by their addresses. */
interface Loops {
  clear(sheet: number, pieces: number): void;
  addCoverage(
    sheet: number,
    pieces: number,
    path: number,
    count: number,
    from: number,
    to: number,
    hardness: number,
    tip: number,
  ): void;
  lay(canvas: number, pieces: number, coverage: number, source: number): void;
  layAffine(canvas: number, pieces: number, coverage: number, changes: number): void;
  copy(target: number, pieces: number, source: number, dx: number, dy: number): void;
  sample(target: number, pieces: number, source: number, matrix: number, coverage: number): void;
  convolve(target: number, pieces: number, source: number, step: number, weights: number, radius: number): void;
  dab(
    sums: number,
    totals: number,
    canvas: number,
    weights: number,
    carried: number,
    x: number,
    y: number,
    kept: number,
  ): void;
  divide(sums: number, pieces: number, totals: number, canvas: number): void;
  heal(source: number, pieces: number, canvas: number, coverage: number, grid: number): void;
}

export const { loops, allocate } = wasmLoops<Loops>(bytes);
