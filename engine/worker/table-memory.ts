import { PAGE_BYTES } from "../kernels/layout.ts";

const SLACK_BYTES = 2 ** 20;

const bytesOf = (tables: readonly Float32Array[]): number => tables.reduce((sum, table) => sum + table.byteLength, 0);

/**
 * Keeps the kernels' lookup tables at the top of their memory. Kernels take turns on a thread, and a table may be
 * megabytes of data, so each stays where it is for as long as there is room.
 */
export class TableMemory {
  private addresses = new WeakMap<Float32Array, number>();
  private start = 0;
  private end = 0;
  private room = 0;

  constructor(private readonly memory: WebAssembly.Memory) {}

  /** Gives each table's address. The kernel has all the memory below `floor` to itself. */
  place(tables: readonly Float32Array[], floor: number): number[] {
    this.room = Math.max(this.room, 2 * bytesOf(tables) + SLACK_BYTES);
    const absent = (): Float32Array[] => [...new Set(tables)].filter((table) => !this.addresses.has(table));
    if (floor > this.start || this.end + bytesOf(absent()) > this.start + this.room) {
      this.addresses = new WeakMap();
      this.start = Math.max(this.start, floor);
      this.end = this.start;
    }
    const missing = this.end + bytesOf(absent()) - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    for (const table of absent()) {
      new Float32Array(this.memory.buffer, this.end).set(table);
      this.addresses.set(table, this.end);
      this.end += table.byteLength;
    }
    return tables.map((table) => this.addresses.get(table)!);
  }
}
