import { PAGE_BYTES, SCRATCH_BYTES } from "../kernels/layout.ts";
import { SCRATCH_SLAB } from "./protocol.ts";

/** Finds a slab of memory by its number. The cache's own array of slabs is one such lookup. */
export interface Slabs {
  at(slab: number): ArrayBufferLike | undefined;
}

export const kernelMemory = new WebAssembly.Memory({ initial: SCRATCH_BYTES / PAGE_BYTES + 16 });

const shared: SharedArrayBuffer[] = [];

export const addSlab = (slab: SharedArrayBuffer): void => void shared.push(slab);

/** This thread's slabs, and its scratch. A view of the scratch is valid only until the kernels' memory grows. */
export const slabs: Slabs = { at: (slab) => (slab === SCRATCH_SLAB ? kernelMemory.buffer : shared[slab]) };
