import { wasmLoops } from "bipack/sdk";
import bytes from "./simd/index.wasm";

/** The exports of `simd/`, where each is described. Buffers are given by their byte offsets. */
interface Loops {
  clearMap(
    xs: number,
    ys: number,
    ranks: number,
    left: number,
    bottom: number,
    width: number,
    height: number,
    pixelSize: number,
    isOpen: boolean,
  ): void;
  drawPatches(patches: number, count: number, from: number, to: number): void;
  sampleField(places: number, count: number, terms: number, sites: number): void;
  solve(matrix: number, size: number): void;
}

export const { loops, allocate } = wasmLoops<Loops>(bytes);
