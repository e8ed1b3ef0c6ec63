import type { Place } from "../worker/protocol.ts";

const SLAB_BYTES = 2 ** 26;
const ALIGNMENT = 64;

export interface Block extends Place {
  readonly bytes: number;
}

interface Gap {
  offset: number;
  bytes: number;
}

const roundUp = (bytes: number, unit: number): number => Math.ceil(bytes / unit) * unit;

/** The room that this many bytes take, since each block starts on a cache line. */
export const blockBytes = (wanted: number): number => roundUp(wanted, ALIGNMENT);

/**
 * Shared memory for pixels, in a few large slabs that each worker is sent once. The lowest gap that fits is
 * always used, so the same warm pages serve again and again, and pages never touched cost nothing.
 */
export class Memory {
  readonly slabs: SharedArrayBuffer[] = [];
  bytesHeld = 0;
  peakBytesHeld = 0;
  /** Each slab's free ranges, in the order of their offsets. */
  private readonly gaps: Gap[][] = [];

  allocate(wanted: number): Block {
    const bytes = blockBytes(wanted);
    const block = this.takeFromGap(bytes) ?? this.takeFromNewSlab(bytes);
    this.bytesHeld += bytes;
    this.peakBytesHeld = Math.max(this.peakBytesHeld, this.bytesHeld);
    return block;
  }

  free({ slab, offset, bytes }: Block): void {
    this.bytesHeld -= bytes;
    const gaps = this.gaps[slab]!;
    const index = gaps.findLastIndex((gap) => gap.offset < offset) + 1;
    const [before, after] = [gaps[index - 1], gaps[index]];
    const gap = { offset, bytes };
    if (after?.offset === offset + bytes) gap.bytes += gaps.splice(index, 1)[0]!.bytes;
    if (before && before.offset + before.bytes === offset) before.bytes += gap.bytes;
    else gaps.splice(index, 0, gap);
  }

  private takeFromGap(bytes: number): Block | undefined {
    for (const [slab, gaps] of this.gaps.entries()) {
      const index = gaps.findIndex((gap) => gap.bytes >= bytes);
      const gap = gaps[index];
      if (!gap) continue;
      const block = { slab, offset: gap.offset, bytes };
      gap.offset += bytes;
      gap.bytes -= bytes;
      if (gap.bytes === 0) gaps.splice(index, 1);
      return block;
    }
    return undefined;
  }

  private takeFromNewSlab(bytes: number): Block {
    const size = roundUp(bytes, SLAB_BYTES);
    const slab = this.slabs.push(new SharedArrayBuffer(size)) - 1;
    this.gaps.push(size > bytes ? [{ offset: bytes, bytes: size - bytes }] : []);
    return { slab, offset: 0, bytes };
  }
}
