/** A kernel works on this many pixels at a time, so that all its planes stay in the processor's cache. */
export const CHUNK_PIXELS = 16_384;

/** The spare bytes take the last vector's overrun, and keep planes from landing on the same cache sets. */
const PLANE_BYTES = CHUNK_PIXELS * 4 + 320;

/** All of a kernel's passes run on this much of a row, which stays in the processor's nearest cache, before the next. */
export const BLOCK_BYTES = 2048;

export const VECTOR_BYTES = 16;

/**
 * A kernel's memory holds, in order: its uniforms; the numbers derived from them; each table's address and last index;
 * its scraps, of a block each; its input planes; its output planes; the tables.
 */
export interface KernelLayout {
  readonly uniforms: number;
  readonly derived: number;
  readonly tables: number;
  readonly scraps: number;
  readonly inputs: number;
  readonly outputs: number;
}

export const uniformAddress = (slot: number): number => 4 * slot;

export const tableEntryAddress = (layout: KernelLayout, slot: number): number =>
  4 * (layout.uniforms + layout.derived + 2 * slot);

export const scrapAddress = (layout: KernelLayout, slot: number): number =>
  Math.ceil(tableEntryAddress(layout, layout.tables) / 64) * 64 + slot * BLOCK_BYTES;

export const inputAddress = (layout: KernelLayout, slot: number): number =>
  scrapAddress(layout, layout.scraps) + slot * PLANE_BYTES;

export const outputAddress = (layout: KernelLayout, slot: number): number => inputAddress(layout, layout.inputs + slot);

export const tablesAddress = (layout: KernelLayout): number => outputAddress(layout, layout.outputs);

/** The compiled function. `x` and `y` are the chunk's bottom left pixel. */
export type KernelFunction = (x: number, y: number, width: number, height: number) => void;
