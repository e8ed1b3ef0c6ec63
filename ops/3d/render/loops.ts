import { wasmLoops } from "bipack/sdk";
import bytes from "./simd/index.wasm";

/** The exports of `simd/`, where each is described. Buffers are given by their byte offsets. */
interface Loops {
  startTile(job: number): void;
  draw(job: number): number;
  wantedPage(): number;
  resolve(job: number, target: number, results: number): void;
  interpolate(job: number, target: number, values: number, reading: number): void;
  interleave(page: number, planes: number, step: number, width: number, height: number): void;
  halve(target: number, source: number, width: number, height: number, row: number): void;
}

export const { loops, allocate } = wasmLoops<Loops>(bytes);
