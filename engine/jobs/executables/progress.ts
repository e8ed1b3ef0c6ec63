import type { JobEvent } from "../../api.ts";

/** Counts frames across all the passes of a job. */
export class Progress {
  private done = 0;

  constructor(
    private total: number,
    private readonly emit?: (event: JobEvent) => void,
  ) {
    emit?.({ event: "start", total });
  }

  /** For work that turns out to be more, or less, than was planned. */
  addToTotal(frames: number): void {
    this.total += frames;
  }

  /** An Executable may walk more frames than it was given, so the count stops at the total. */
  frameDone(frame: number): void {
    this.done = Math.min(this.total, this.done + 1);
    this.emit?.({ event: "frame", frame, done: this.done, total: this.total });
  }
}
