import { stack } from "../../shared/planes.ts";
import { allocate, CELL, loops, PATCH_SIDE, PATTERN_FLOATS } from "./loops.ts";

/** One size of a frame. */
export interface Level {
  readonly width: number;
  readonly height: number;
  /** The byte offsets of the last frame's pixels, and of this frame's. */
  before: number;
  now: number;
}

/** The loops' memory while a shot is tracked. */
export class Workspace {
  /** Each has half the size of the one before. */
  readonly levels: readonly Level[];
  readonly buffers: Record<"patterns" | "patch" | "sums" | "place" | "strengths" | "spare", Float32Array>;

  constructor(
    readonly width: number,
    readonly height: number,
    mostFeatures: number,
  ) {
    const cells = Math.ceil((width * height) / CELL ** 2);
    // The halves of a picture together have a third of its pixels, and each level has some room to run over.
    const pyramid = Math.ceil((4 / 3) * width * height) + 64;
    const { pyramids, ...buffers } = allocate({
      pyramids: 2 * pyramid,
      patterns: mostFeatures * PATTERN_FLOATS,
      patch: PATCH_SIDE ** 2,
      sums: 45,
      place: 2,
      strengths: cells,
      spare: 8 * cells + width,
    });
    this.buffers = buffers;
    const levels: Level[] = [];
    for (let [across, up, at] = [width, height, pyramids.byteOffset]; ; across >>= 1, up >>= 1) {
      if (levels.length > 0 && Math.min(across, up) < 1.5 * PATCH_SIDE) break;
      levels.push({ width: across, height: up, before: at, now: at + 4 * pyramid });
      at += 4 * across * up;
    }
    this.levels = levels;
  }

  /** Takes in the next frame. `strips` run from the top down. */
  advance(strips: readonly Float32Array[]): void {
    const { levels, buffers } = this;
    for (const level of levels) [level.before, level.now] = [level.now, level.before];
    stack(strips, new Float32Array(buffers.spare.buffer, levels[0]!.now, this.width * this.height));
    levels.slice(1).forEach((level, index) => {
      const { now, width, height } = levels[index]!;
      loops().halve(level.now, now, width, height, buffers.spare.byteOffset);
    });
  }
}
