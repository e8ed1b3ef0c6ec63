import { reduceBox } from "../camera.ts";
import type { Shot } from "./source.ts";

/**
 * By factor, the best time over which it is given up for the next. A move waits for half of the picture under way, its
 * own, and a refresh, and the first two limits keep that under 50 ms. A quarter of the screen's size is hard to judge,
 * so it is a last resort.
 */
const SLOW_MS: Readonly<Record<number, number>> = { 1: 21, 2: 21, 3: 100 };
const COARSEST = 4;
const SAMPLES = 3;
/** A step must save more than this, or the time goes on an op that has no preview. */
const LEAST_SAVING = 0.1;
/** Time grows with about this power of the size, since part of it is the same at any. */
const GROWTH = 1.3;

/** Chooses how much coarser than the screen a drag's pictures must be to keep up with the hand. */
export class Pace {
  private factor = 1;
  private coarsest = COARSEST;
  private times: number[] = [];
  private timeWhenFiner = Infinity;

  coarsen(shot: Shot): Shot {
    const { factor } = this;
    if (factor === 1) return shot;
    return shot.map((spec) => ({ ...spec, reduction: spec.reduction * factor, box: reduceBox(spec.box, factor) }));
  }

  note(milliseconds: number): void {
    this.times = [...this.times.slice(1 - SAMPLES), milliseconds];
    // The best time leaves out the first picture at a size, which also pays for reducing the footage.
    const time = Math.min(...this.times);
    const isPlainlySlow = this.factor === 1 && this.times.length > 1 && time > 2 * SLOW_MS[1]!;
    if (this.times.length < SAMPLES && !isPlainlySlow) return;
    const finer = this.timeWhenFiner;
    this.timeWhenFiner = Infinity;
    if (time > finer * (1 - LEAST_SAVING)) {
      this.coarsest = this.factor - 1;
      this.use(this.coarsest);
    } else if (this.factor < this.coarsest && time > SLOW_MS[this.factor]!) {
      this.use(this.factor + 1);
      this.timeWhenFiner = time;
    }
  }

  /** The next drag starts one step finer, if this one had time to spare. */
  endDrag(): void {
    const finer = Math.max(1, this.factor - 1);
    const likelyTime = Math.min(...this.times) * (this.factor / finer) ** GROWTH;
    this.use(likelyTime < SLOW_MS[finer]! ? finer : this.factor);
    [this.coarsest, this.timeWhenFiner] = [COARSEST, Infinity];
  }

  private use(factor: number): void {
    [this.factor, this.times] = [factor, []];
  }
}
