import { wasmLoops } from "bipack/sdk";
import bytes from "./simd/index.wasm";

/** The exports of `simd/`, where each is described. Levels, sheets and buffers are given by their byte offsets. */
interface Loops {
  loadPlanes(level: number, red: number, green: number, blue: number, known: number): void;
  measureRoughness(level: number): void;
  shrink(coarse: number, fine: number): void;
  sortPatches(level: number): number;
  countTargets(level: number): number;
  measureDepths(level: number): number;
  seed(value: number): void;
  matchAtRandom(level: number): void;
  inherit(fine: number, coarse: number): void;
  improve(
    level: number,
    shallowest: number,
    deepest: number,
    radius: number,
    leaps: number,
    cohesion: number,
    isBackward: boolean,
  ): number;
  clearHoles(level: number): void;
  vote(level: number, shallowest: number, deepest: number, step: number): void;
  adopt(level: number, offsets: number, map: number, left: number, bottom: number, width: number, height: number): void;
  lacksOffsets(level: number, offsets: number): number;
  takeMatches(level: number, offsets: number): void;
  extend(level: number, offsets: number, margin: number, stepX: number, stepY: number): void;
  copyByMap(target: number, source: number, map: number): void;
  stepsByMap(target: number, source: number, map: number, bounds: number): void;
  compareAround(now: number, then: number, countsChanges: boolean): number;
  barChanges(fine: number, now: number, then: number, scale: number): void;
  addHoles(level: number, other: number): void;
}

export const { loops, allocate } = wasmLoops<Loops>(bytes);

export const asIntegers = ({ buffer, byteOffset, length }: Float32Array): Int32Array =>
  new Int32Array(buffer, byteOffset, length);
