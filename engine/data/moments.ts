import type { AtFrame, Timeline } from "../../sdk/data-type.ts";

/** A value that holds frames, taken apart so that it can be read at any time. */
export class Moments {
  /** In rising order. */
  readonly entries: readonly AtFrame<unknown>[];
  readonly frames: readonly number[];

  constructor(
    private readonly timeline: Timeline<unknown, unknown>,
    value: unknown,
  ) {
    const entries = timeline.split(value).filter(({ frame }) => Number.isFinite(frame));
    this.entries = entries.sort((a, b) => a.frame - b.frame);
    this.frames = this.entries.map(({ frame }) => frame);
  }

  get canBlend(): boolean {
    return this.timeline.between !== undefined;
  }

  has(frame: number): boolean {
    return this.around(frame)[0]?.frame === frame;
  }

  /** The moment at this time, if the value knows it: its own, a blend of its neighbours, or one within half a frame. */
  find(frame: number): AtFrame<unknown> | undefined {
    const [before, after] = this.around(frame);
    if (before?.frame === frame) return before;
    const blended = before && after && this.timeline.between?.(before, after, frame);
    if (blended !== undefined) return { frame, moment: blended };
    const nearest = this.nearest(frame);
    const isNear = nearest && frame >= nearest.frame - 0.5 && frame < nearest.frame + 0.5;
    return isNear ? { frame, moment: nearest.moment } : undefined;
  }

  /** Where the value knows nothing, the nearest moment holds. Undefined only if it has none. */
  at(frame: number): AtFrame<unknown> | undefined {
    return this.find(frame) ?? this.nearest(frame);
  }

  private nearest(frame: number): AtFrame<unknown> | undefined {
    const [before, after] = this.around(frame);
    return before && after && frame - before.frame < after.frame - frame ? before : (after ?? before);
  }

  /** The last entry at or before this time, and the first after it. */
  private around(frame: number): [AtFrame<unknown> | undefined, AtFrame<unknown> | undefined] {
    let [low, high] = [0, this.entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.entries[middle]!.frame <= frame) low = middle + 1;
      else high = middle;
    }
    return [this.entries[low - 1], this.entries[low]];
  }
}
