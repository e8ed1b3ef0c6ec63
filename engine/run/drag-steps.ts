import type { Step } from "../graph/steps.ts";
import type { TileCache } from "./cache.ts";

/** A wipe with scopes asks for three views at each move, and none must cost the others their inputs. */
const VIEWS_TO_WAIT = 3;

/**
 * Drops what a drag's views computed and no later one wanted. Left in the cache, it would push the footage out, and
 * send every new picture to cold memory, where the same kernels take about three times as long.
 */
export class DragSteps {
  private views = 0;
  /** By hash, the view that computed each step which has been used only once. */
  private readonly usedOnce = new Map<string, number>();

  constructor(private readonly cache: TileCache) {}

  /** Call it before the steps are planned. */
  note(steps: readonly Step[]): void {
    this.views++;
    for (const { hash } of steps) {
      if (this.cache.has(hash)) this.usedOnce.delete(hash);
      else this.usedOnce.set(hash, this.views);
    }
    for (const [hash, view] of this.usedOnce) {
      if (this.views - view <= VIEWS_TO_WAIT) continue;
      this.cache.dropIdleOf(hash);
      this.usedOnce.delete(hash);
    }
  }
}
