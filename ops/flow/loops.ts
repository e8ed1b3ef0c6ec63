import { wasmLoops } from "bipack/sdk";
import bytes from "./simd/index.wasm";

/** A part of the other picture, and where the tile's first pixel lies in it. */
export type Window = readonly [window: number, width: number, height: number, left: number, bottom: number];

/** The exports of `simd/`, where each is described. Buffers are given by their byte offsets. */
interface Loops {
  setTile(width: number, height: number, floatsPerPlane: number): void;
  addTo(target: number, source: number): void;
  smoothen(target: number, source: number, step: number): void;
  extremes(target: number, source: number, count: number): void;
  interleave(picture: number, planes: number, count: number): void;
  deinterleave(planes: number, picture: number, count: number): void;
  sample(target: number, flow: number, isCubic: boolean, ...window: Window): void;
  contrast(target: number, own: number): void;
  matchCost(cost: number, own: number, moved: number, contrasts: number): void;
  keepCheaper(flow: number, least: number, proposal: number, cost: number, gain: number, bias: number): void;
  searchCells(proposal: number, flow: number, cost: number, own: number, ...rest: [...Window, radius: number]): void;
  differentiate(target: number, own: number, moved: number): void;
  buildTensors(tensors: number, slopes: number, ownWeight: number, movedWeight: number): void;
  edgeWeights(ties: number, own: number): void;
  buildSystem(system: number, tensors: number, ties: number, flow: number, change: number): void;
  relax(earlier: number, latest: number, system: number, gain: number): void;
  medianOfFive(target: number, source: number, step: number): void;
  trust(target: number, cost: number, flow: number, ownWeight: number): void;
  weightedMedian(target: number, flow: number, own: number, trusted: number, spacing: number): void;
  splat(sources: number, count: number, columns: number, travel: number, ...target: Window): void;
}

export const { loops, allocate } = wasmLoops<Loops>(bytes);
