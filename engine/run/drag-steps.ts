import type { Step } from "../graph/steps.ts";
import type { TileCache } from "../tasks/cache.ts";

/**
 * A step is dropped after this many views without it. A wipe with scopes asks for three views at each move of a drag,
 * and none of them must drop the others' inputs.
 */
const VIEWS_TO_WAIT = 3;

/**
 * Drops the tiles that one view of a drag computed and no later view wanted. Left in the cache, they would push the
 * footage out, and send every new picture to cold memory, where the same kernels take about three times as long.
 */
export class DragSteps {
  private views = 0;
  /** For each step that has been used only once, by hash, the number of the view that computed it. */
  private readonly usedOnce = new Map<string, number>();

  constructor(private readonly cache: TileCache) {}

  /** Records the steps of a view. It must be called before they are planned. */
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
