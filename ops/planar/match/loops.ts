import { wasmLoops } from "bipack/sdk";
import bytes from "../simd/index.wasm";

/** A picture in the loops' memory: its byte offset, its width and its height. */
export type Plane = readonly [start: number, width: number, height: number];
type Size = readonly [width: number, height: number];

/** The exports of `simd/`, where each is described. Buffers are given by their byte offsets. */
interface Loops {
  halve(target: number, ...rest: [...source: Plane, row: number]): void;
  keepNear(picture: number, ...mask: Plane): void;
  resample(target: number, left: number, bottom: number, ...rest: [...Size, ...source: Plane, matrix: number]): void;
  cutCells(
    patches: number,
    origins: number,
    count: number,
    ...rest: [margin: number, ...source: Plane, matrix: number]
  ): void;
  blurCells(patches: number, widePatches: number, count: number, wide: number, taps: number, tapCount: number): void;
  compareCells(results: number, ours: number, theirs: number, count: number): void;
  scoreShifts(scores: number, ...rest: [...stamp: Plane, ...area: Plane, gains: number]): void;
}

export const { loops, allocate } = wasmLoops<Loops>(bytes);
