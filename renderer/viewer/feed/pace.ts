import { reduceBox } from "../camera.ts";
import type { Shot } from "./source.ts";

/** What is left of 50 ms once the event, the socket and the screen have had theirs. */
const SLOW_MS = 30;
const COARSEST = 4;
const SAMPLES = 2;

/** Chooses how much coarser than the screen a drag's pictures must be to keep up with the hand. */
export class Pace {
  private factor = 1;
  private times: number[] = [];
  /** The first picture at a new size also pays for reducing the footage. */
  private isWarm = false;

  coarsen(shot: Shot): Shot {
    const { factor } = this;
    if (factor === 1) return shot;
    return shot.map((spec) => ({ ...spec, reduction: spec.reduction * factor, box: reduceBox(spec.box, factor) }));
  }

  note(milliseconds: number): void {
    if (this.isWarm) this.times = [...this.times.slice(1 - SAMPLES), milliseconds];
    this.isWarm = true;
    if (this.times.length < SAMPLES) return;
    // Halving the factor makes four times the pixels.
    if (this.factor < COARSEST && this.times.every((time) => time > SLOW_MS)) this.restart(this.factor * 2);
    else if (this.factor > 1 && this.times.every((time) => time < SLOW_MS / 4)) this.restart(this.factor / 2);
  }

  restart(factor = 1): void {
    [this.factor, this.times, this.isWarm] = [factor, [], false];
  }
}
