import { wasmLoops } from "bipack/sdk";
import bytes from "./simd/index.wasm";

type Size = [width: number, height: number];
type Tables = [variances: number, work: number];

/** The exports of `simd/`, where each is described. Buffers are given by their byte offsets. */
interface Loops {
  sumCells(target: number, plate: number, denoised: number, ...size: Size): void;
  transformCells(target: number, picture: number, ...size: Size): void;
  thresholdBlocks(target: number, source: number, ...rest: [...Size, ...Tables]): void;
  wienerBlocks(target: number, source: number, pilot: number, ...rest: [...Size, ...Tables]): void;
  gateBlocks(target: number, difference: number, ...rest: [...Size, ...Tables, least: number]): void;
  lookUpLevels(plane: number, count: number, table: number, knee: number): void;
  halve(target: number, source: number, ...size: Size): void;
  matchCells(
    field: number,
    coarser: number,
    own: number,
    other: number,
    ...rest: [...Size, reach: number, byChance: number]
  ): void;
  moveCells(target: number, ...rest: [...Size, source: number, width: number, field: number, columns: number]): void;
  interleave(picture: number, planes: number, count: number): void;
  deinterleave(planes: number, picture: number, count: number): void;
  mirror(picture: number, ...rest: [...Size, left: number, bottom: number, right: number, top: number]): void;
  subtract(picture: number, other: number, count: number): void;
  divideByWeight(picture: number, count: number): void;
  finishMerge(picture: number, sums: number, count: number): void;
}

export const { loops, allocate } = wasmLoops<Loops>(bytes);

/** The loops work in squares of this many pixels across. */
export const CELL = 8;

export const RGB = ["R", "G", "B"] as const;
