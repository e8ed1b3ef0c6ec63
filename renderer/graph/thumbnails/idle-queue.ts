/** How long nothing must have happened before work starts, in milliseconds. */
export const QUIET_MS = 250;

/**
 * Brings the items that are in view up to date, one at a time, and only while the editor is at rest. Whatever disturbs
 * it cancels the work under way, which is done again later.
 */
export class IdleQueue {
  private readonly inView = new Set<string>();
  private readonly upToDate = new Set<string>();
  private task: { readonly item: string; readonly controller: AbortController } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isPaused = false;

  /** `update` must not reject. */
  constructor(private readonly update: (item: string, signal: AbortSignal) => Promise<void>) {}

  setInView(item: string, isInView: boolean): void {
    if (this.inView.has(item) === isInView) return;
    if (isInView) this.inView.add(item);
    else this.inView.delete(item);
    if (!this.task || this.task.item === item) this.startLater();
  }

  outdate(): void {
    this.upToDate.clear();
    this.startLater();
  }

  setPaused(isPaused: boolean): void {
    if (this.isPaused === isPaused) return;
    this.isPaused = isPaused;
    this.startLater();
  }

  private startLater(): void {
    this.task?.controller.abort();
    this.task = undefined;
    clearTimeout(this.timer);
    if (!this.isPaused && this.inView.size > 0) this.timer = setTimeout(() => void this.work(), QUIET_MS);
  }

  private async work(): Promise<void> {
    // A set's iterator also meets the items that are added on the way.
    for (const item of this.inView) {
      if (this.upToDate.has(item)) continue;
      const controller = new AbortController();
      this.task = { item, controller };
      await this.update(item, controller.signal);
      if (controller.signal.aborted) return;
      this.task = undefined;
      this.upToDate.add(item);
    }
  }
}
