import { wasmLoops } from "bipack/sdk";
import bytes from "./simd/index.wasm";

/** The exports of `simd/`, where each is described. Buffers are given by their byte offsets. */
interface Loops {
  halve(target: number, source: number, width: number, height: number, row: number): void;
  enlarge(
    target: number,
    source: number,
    width: number,
    height: number,
    sourceWidth: number,
    left: number,
    bottom: number,
    gain: number,
    row: number,
  ): void;
  addTo(target: number, source: number, count: number): void;
  markCells(cells: number, plane: number, width: number, height: number): void;
}

export const { loops, allocate } = wasmLoops<Loops>(bytes);
