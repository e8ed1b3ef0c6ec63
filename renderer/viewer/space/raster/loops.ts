import bytes from "./simd/index.wasm";

/** The exports of `simd/index.ts`, where each is described. Buffers are given by their byte offsets. */
export interface Loops {
  readonly memory: WebAssembly.Memory;
  heapStart(): number;
  setTarget(colours: number, nearnesses: number, width: number, height: number, near: number): void;
  fill(plane: number, bits: number): void;
  premultiply(pixels: number, count: number): number;
  buildLevels(table: number, count: number): void;
  setPaint(table: number, count: number, isCropped: boolean, isSheer: boolean): void;
  placeVertices(
    vertices: number,
    count: number,
    matrices: number,
    positions: number,
    sources: number,
    numbers: number,
    byDepth: number,
    fixed: number,
  ): void;
  drawTriangles(vertices: number, indexes: number, count: number, facing: number): void;
  drawEdges(vertices: number, indexes: number, count: number, colour: number, thickness: number): void;
  drawLines(vertices: number, count: number, colour: number, thickness: number): void;
  drawPoints(vertices: number, count: number, palette: number, colour: number, size: number): void;
}

export const makeLoops = (): Loops =>
  new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Loops;
