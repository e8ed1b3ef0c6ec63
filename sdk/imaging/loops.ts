import bytes from "./simd/index.wasm";

/** The exports of `simd/index.ts`, where each is described. Buffers are given by their byte offsets. */
interface Loops {
  readonly memory: WebAssembly.Memory;
  heapStart(): number;
  combineRows(target: number, source: number, rows: number, length: number, taps: number): void;
  convolveRows(target: number, source: number, rows: number, length: number, sourceLength: number, taps: number): void;
  transpose(target: number, source: number, rows: number, length: number): void;
  setFilter(radius: number, ...terms: number[]): void;
  setDepth(perX: number, perY: number, constant: number): void;
  setAxis(index: number, ...record: number[]): void;
  sampleBlock(
    target: number,
    source: number,
    sourceWidth: number,
    left: number,
    bottom: number,
    width: number,
    height: number,
    taps: number,
    isLanczos: boolean,
  ): void;
  isBlank(source: number, pixels: number): number;
  accumulate(sums: number, source: number, pixels: number): void;
  divide(sums: number, pixels: number, count: number): void;
}

const PAGE_BYTES = 65_536;
const CACHE_LINE = 64;
/** The loops run past the end of a buffer by up to this many floats. */
const OVERRUN = 32;

let instance: Loops | undefined;

export function loops(): Loops {
  instance ??= new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Loops;
  return instance;
}

/** Lays out buffers of these many floats in the loops' memory. They are valid until the next call. */
export function allocate<Name extends string>(lengths: Record<Name, number>): Record<Name, Float32Array> {
  const { memory, heapStart } = loops();
  let end = heapStart();
  const places = Object.entries<number>(lengths).map(([name, length]) => {
    const start = Math.ceil(end / CACHE_LINE) * CACHE_LINE;
    end = start + (length + OVERRUN) * Float32Array.BYTES_PER_ELEMENT;
    return { name, start, length };
  });
  if (end > memory.buffer.byteLength) memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES));
  const views = places.map(({ name, start, length }) => [name, new Float32Array(memory.buffer, start, length)]);
  return Object.fromEntries(views);
}
