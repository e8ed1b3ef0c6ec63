const LARGEST_KEPT = 2 ** 24;

/** Scratch planes that are all given up at once, so that a task leaves nothing for the garbage collector. */
export class Arena {
  private floats = new Float32Array(0);
  private used = 0;

  take(length: number): Float32Array {
    const start = this.used;
    this.used += length;
    // A plane never spans its whole buffer, so a strip that returns one gets a copy, not the arena.
    return this.used < this.floats.length
      ? this.floats.subarray(start, this.used)
      : new Float32Array(length + 1).subarray(0, length);
  }

  reset(): void {
    if (this.used >= this.floats.length && this.used < LARGEST_KEPT) this.floats = new Float32Array(2 * this.used + 1);
    this.used = 0;
  }
}
