import { OpError } from "./errors.ts";

/** A WebAssembly module of loops over pixels. Each thread makes its own instance, on first use. */
export interface WasmLoops<Exports> {
  loops(): Exports;
  /**
   * Lays out buffers of these many floats in the module's memory, in the order given. A loop may run 32 floats past the
   * end of each. The arrays are valid until the next call, which clears nothing.
   */
  allocate<Name extends string>(lengths: Record<Name, number>): Record<Name, Float32Array>;
}

interface Heap {
  readonly memory: WebAssembly.Memory;
  heapStart(): number;
}

const PAGE_BYTES = 65_536;
const CACHE_LINE = 64;
const OVERRUN = 32;
/** Places stay positive as 32-bit integers. */
const MOST_BYTES = 2 ** 31;

/** The module must import nothing, and export its `memory` and a `heapStart()` from which that is free. */
export function wasmLoops<Exports>(bytes: Uint8Array<ArrayBuffer>): WasmLoops<Exports> {
  let instance: (Exports & Heap) | undefined;

  function loops(): Exports & Heap {
    instance ??= new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Exports & Heap;
    return instance;
  }

  function allocate<Name extends string>(lengths: Record<Name, number>): Record<Name, Float32Array> {
    const { memory, heapStart } = loops();
    let end = heapStart();
    const places = Object.entries<number>(lengths).map(([name, length]) => {
      const start = Math.ceil(end / CACHE_LINE) * CACHE_LINE;
      end = start + (length + OVERRUN) * Float32Array.BYTES_PER_ELEMENT;
      return { name, start, length };
    });
    if (end > MOST_BYTES) throw new OpError(`it needs ${(end / 2 ** 30).toFixed(1)} GiB at once; the limit is 2 GiB`);
    if (end > memory.buffer.byteLength) memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES));
    const views = places.map(({ name, start, length }) => [name, new Float32Array(memory.buffer, start, length)]);
    return Object.fromEntries(views);
  }

  return { loops, allocate };
}
