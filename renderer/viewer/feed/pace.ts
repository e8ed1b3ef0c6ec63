import { reduceBox } from "../camera.ts";
import type { Shot } from "./source.ts";

/**
 * By factor, the time over which it is given up. A move waits for half of the picture under way, its own, and a
 * refresh, and the first keeps that under 50 ms. A quarter of the screen's size is hard to judge, so it is a last resort.
 */
const SLOW_MS: Readonly<Record<number, number>> = { 1: 25, 2: 100 };
const COARSEST = 4;
/** About how much longer a picture takes at twice the size. */
const FINER_COST = 2.5;
const SAMPLES = 3;
/** A quarter of the pixels must save more than this, or the time goes on an op that has no preview. */
const LEAST_SAVING = 0.15;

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
    if (this.times.length < SAMPLES) return;
    // The best time leaves out the first picture at a size, which also pays for reducing the footage.
    const time = Math.min(...this.times);
    const finer = this.timeWhenFiner;
    this.timeWhenFiner = Infinity;
    if (time > finer * (1 - LEAST_SAVING)) {
      this.coarsest = this.factor / 2;
      this.use(this.coarsest);
    } else if (this.factor < this.coarsest && time > SLOW_MS[this.factor]!) {
      this.use(this.factor * 2);
      this.timeWhenFiner = time;
    }
  }

  /** The next drag starts one step finer, if this one had time to spare. */
  endDrag(): void {
    const finer = Math.max(1, this.factor / 2);
    if (this.times.length === 0 || Math.min(...this.times) * FINER_COST < SLOW_MS[finer]!) this.use(finer);
    [this.coarsest, this.timeWhenFiner] = [COARSEST, Infinity];
  }

  private use(factor: number): void {
    [this.factor, this.times] = [factor, []];
  }
}
