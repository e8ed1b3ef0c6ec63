import type { GivenArray } from "./drawing.ts";
import type { Loops } from "./loops.ts";

const PAGE_BYTES = 65_536;
/** Blocks start at multiples of this, and loops may run as far past the end of one. */
const MARGIN = 64;
/** Addresses stay positive as 32-bit integers. */
const MOST_BYTES = 2 ** 31;
const LEVEL_BYTES = 12;
const TABLE_BYTES = 256;

export interface Block {
  readonly start: number;
  readonly length: number;
}

export interface Texture {
  readonly table: number;
  readonly levels: number;
  /** Those of the first level. */
  readonly pixels: number;
  readonly isSheer: boolean;
}

/** The arrays in the rasteriser's memory, by name. */
export class Heap {
  private readonly blocks = new Map<string, Block>();
  private readonly textures = new Map<string, Texture>();

  constructor(private readonly loops: Loops) {}

  get buffer(): ArrayBuffer {
    return this.loops.memory.buffer;
  }

  block(key: string): Block {
    return this.blocks.get(key)!;
  }

  texture(key: string): Texture {
    return this.textures.get(key)!;
  }

  /** Gives the address of a block that is at least this long. It takes the first gap that fits, and is not cleared. */
  reserve(key: string, length: number): number {
    const known = this.blocks.get(key);
    if (known && known.length >= length) return known.start;
    this.blocks.delete(key);
    const after = (end: number): number => (Math.ceil(end / MARGIN) + 1) * MARGIN;
    let start = after(this.loops.heapStart());
    for (const block of [...this.blocks.values()].sort((a, b) => a.start - b.start)) {
      if (after(start + length) <= block.start) break;
      start = after(block.start + block.length);
    }
    const end = after(start + length);
    if (end > MOST_BYTES) throw new Error("the scene needs over 2 GiB, which is the limit of the 3D view");
    if (end > this.buffer.byteLength) this.loops.memory.grow(Math.ceil((end - this.buffer.byteLength) / PAGE_BYTES));
    this.blocks.set(key, { start, length });
    return start;
  }

  /** Frees every block but these. */
  keep(keys: ReadonlySet<string>): void {
    for (const map of [this.blocks, this.textures]) for (const key of map.keys()) if (!keys.has(key)) map.delete(key);
  }

  add({ key, bytes, size }: GivenArray): void {
    if (size) this.addTexture(key, bytes, size);
    else this.addBytes(key, bytes);
  }

  addBytes(key: string, { buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const start = this.reserve(key, byteLength);
    new Uint8Array(this.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), start);
    return start;
  }

  private addTexture(key: string, bytes: Uint8Array, [width, height]: readonly [number, number]): void {
    const entries: [offset: number, width: number, height: number][] = [];
    let length = TABLE_BYTES;
    for (let level = 0; 2 ** level <= Math.max(width, height); level++) {
      const [across, up] = [width >> level || 1, height >> level || 1];
      entries.push([length, across, up]);
      length += across * (up + 1) * 4 + MARGIN;
    }
    const table = this.reserve(key, length);
    const pixels = table + TABLE_BYTES;
    for (const [level, [offset, across, up]] of entries.entries())
      new Int32Array(this.buffer, table + level * LEVEL_BYTES).set([table + offset, across, up]);
    // The loop reads whole vectors, and what lies past the last pixel must not look see-through.
    new Uint8Array(this.buffer, pixels, bytes.length + MARGIN).fill(255, bytes.length).set(bytes);
    const isSheer = this.loops.premultiply(pixels, width * height) !== 0;
    this.loops.buildLevels(table, entries.length);
    this.textures.set(key, { table, levels: entries.length, pixels, isSheer });
  }
}
