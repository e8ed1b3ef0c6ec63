import { PAGE_BYTES, SCRATCH_BYTES } from "../kernels/layout.ts";
import { SCRATCH_SLAB } from "./protocol.ts";

/** The engine's list of shared slabs will do. */
export interface Slabs {
  at(slab: number): ArrayBufferLike | undefined;
}

export const kernelMemory = new WebAssembly.Memory({ initial: SCRATCH_BYTES / PAGE_BYTES + 16 });

const shared: SharedArrayBuffer[] = [];

export const addSlab = (slab: SharedArrayBuffer): void => void shared.push(slab);

/** This thread's. A view of its scratch is valid only until a kernel's memory grows. */
export const slabs: Slabs = { at: (slab) => (slab === SCRATCH_SLAB ? kernelMemory.buffer : shared[slab]) };
