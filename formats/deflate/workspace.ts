import bytes from "./simd/index.wasm";

interface Kernels {
  memory: WebAssembly.Memory;
  firstFreeByte(): number;
  /** Gives the size of the stream. */
  deflate(source: number, sourceSize: number, target: number, rowBytes: number): number;
}

/** An instance of the codec, with the input copied in and room for the output. */
export interface Workspace {
  kernels: Kernels;
  heap: Uint8Array;
  source: number;
  target: number;
}

const PAGE = 65536;
/** The kernels overrun their buffers a little, by a block's header or a match at most. */
const SLACK = 1024;
/** A memory never shrinks, so a larger job gets an instance of its own, which is then collected. */
const MOST_KEPT = 32 * 2 ** 20;
/** Keeps both buffers within WebAssembly's 4 GiB. */
const MOST_BYTES = 2_000_000_000;

let compiled: WebAssembly.Module | undefined;
let kept: Kernels | undefined;

function instantiate(): Kernels {
  compiled ??= new WebAssembly.Module(bytes);
  return new WebAssembly.Instance(compiled).exports as unknown as Kernels;
}

const aligned = (address: number): number => Math.ceil(address / 64) * 64;

export function openWorkspace(input: Uint8Array, outputSize: number): Workspace {
  if (Math.max(input.length, outputSize) > MOST_BYTES)
    throw new Error("the data is over the limit of 2 GB for one piece");
  kept ??= instantiate();
  const kernels = input.length + outputSize > MOST_KEPT ? instantiate() : kept;
  const source = aligned(kernels.firstFreeByte() + SLACK);
  const target = aligned(source + input.length + SLACK);
  const { memory } = kernels;
  const missing = target + outputSize + SLACK - memory.buffer.byteLength;
  // The input may be the last call's result, which growing would detach.
  const safeInput = missing > 0 && input.buffer === memory.buffer ? input.slice() : input;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE));

  const heap = new Uint8Array(memory.buffer);
  heap.set(safeInput, source);
  // What an earlier call left here must not sway this one.
  heap.fill(0, source + safeInput.length, target);
  return { kernels, heap, source, target };
}
