import type { Source } from "../source.ts";
import type { Workspace } from "./workspace.ts";

/** Small enough to stay in the CPU's cache. */
const BUFFER_BYTES = 2 ** 18;

/** Brings chunks into the workspace. Those of one line are so small that a system call for each would show. */
export class ReadAhead {
  #buffer: number;
  #spare: number;
  #start = 0;
  #end = 0;

  constructor(
    private readonly source: Source,
    private readonly workspace: Workspace,
  ) {
    this.#buffer = workspace.take(BUFFER_BYTES);
    this.#spare = workspace.take(BUFFER_BYTES);
  }

  /**
   * Gives the place of `size` bytes of the file, where they outlast one more fetch. What follows them, up to
   * `wantedEnd`, is likely to be asked for next.
   */
  fetch(offset: number, size: number, wantedEnd: number): number {
    if (offset >= this.#start && offset + size <= this.#end) return this.#buffer + offset - this.#start;
    if (size > BUFFER_BYTES / 4) return this.#read(offset, size, this.workspace.take(size));
    [this.#buffer, this.#spare] = [this.#spare, this.#buffer];
    this.#start = offset;
    this.#end = Math.max(offset + size, Math.min(offset + BUFFER_BYTES, wantedEnd, this.source.size));
    return this.#read(offset, this.#end - offset, this.#buffer);
  }

  #read(offset: number, size: number, at: number): number {
    this.source.readInto(this.workspace.bytes(at, size), offset);
    return at;
  }
}
