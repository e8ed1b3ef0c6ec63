import { wasmLoops } from "bipack/sdk";
import bytes from "./simd/index.wasm";

type Size = [width: number, height: number];
type Place = [x: number, y: number];

/** The exports of `simd/`, where each is described. Buffers are given by their byte offsets. */
interface Loops {
  halve(target: number, source: number, ...rest: [...Size, row: number]): void;
  cornerStrengths(strengths: number, picture: number, ...rest: [...Size, means: number]): void;
  cutOut(
    patch: number,
    picture: number,
    ...rest: [...Size, ...Place, a: number, b: number, c: number, d: number]
  ): void;
  takePattern(pattern: number, picture: number, ...rest: [...Size, ...Place]): void;
  likeness(pattern: number, patch: number): number;
  slide(place: number, before: number, after: number, ...rest: [...Size, ...Place]): number;
  sumAlignment(sums: number, pattern: number, patch: number, tolerance: number): void;
}

export const { loops, allocate } = wasmLoops<Loops>(bytes);

/** A patch is a square of this many pixels across. */
export const PATCH_SIDE = 16;
export const PATTERN_FLOATS = 3 * PATCH_SIDE ** 2;
/** Corners are looked for in squares of this many pixels across. */
export const CELL = 4;
