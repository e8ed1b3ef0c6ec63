import { Recent } from "../base/recent.ts";
import type { BundleSource } from "../bundles/bundle.ts";
import { Thread, type ThreadContext } from "./thread.ts";

/**
 * How many tasks a thread is sent at once. With one waiting, it does not idle while a message is on its way. More would
 * make tiles further ahead of their readers, which takes memory and lets them fall out of the processor's cache.
 */
export const QUEUE_DEPTH = 2;

const STARTED_EARLY = 8;

/** A place in the pool. Its thread starts when it is first wanted, so a small job never pays for a large pool. */
export class ThreadSlot {
  /** How many tasks its thread has been sent. A long task counts as a full queue. */
  load = 0;
  started: Thread | undefined;

  constructor(private readonly context: ThreadContext) {}

  /** The slot's thread, which is replaced if it has died. */
  get thread(): Thread {
    if (!this.started?.isAlive) this.started = new Thread(this.context);
    return this.started;
  }
}

/** The worker threads, and how busy each is. */
export class Pool {
  private readonly slots: ThreadSlot[];
  private readonly dedicated = new Set<Thread>();
  private readonly lanes = new Recent<string, ThreadSlot>(1024);
  private lanesOpened = 0;

  constructor(
    readonly size: number,
    private readonly context: ThreadContext,
  ) {
    this.slots = Array.from({ length: size }, () => new ThreadSlot(context));
  }

  /** Starts the first few threads, and has them load a bundle. */
  preload(bundle: BundleSource): void {
    for (const { thread } of this.slots.slice(0, STARTED_EARLY)) thread.load(bundle);
  }

  /** Whether every busy thread has finished starting. */
  get hasLoaded(): boolean {
    return this.slots.every(({ started, load }) => load === 0 || started!.hasLoaded);
  }

  /** The least busy thread, if any has room. */
  freeSlot(): ThreadSlot | undefined {
    const slot = this.slots.reduce((best, each) => (each.load < best.load ? each : best));
    return slot.load < QUEUE_DEPTH ? slot : undefined;
  }

  /** The slot that runs all of a lane's tasks, however busy it is. New lanes take the slots in turn. */
  slotOfLane(lane: string): ThreadSlot {
    const slot = this.lanes.get(lane) ?? this.slots[this.lanesOpened++ % this.size]!;
    this.lanes.set(lane, slot);
    return slot;
  }

  /** Has the stages let go of what they keep open, once the tasks in hand are done. */
  releaseStages(): void {
    for (const { started } of this.slots) started?.releaseStages();
  }

  /**
   * Runs `use` with a thread outside the pool, for an Executable whose long loops must not hold up the frames ahead.
   */
  async withOwnThread<T>(use: (thread: Thread) => Promise<T>): Promise<T> {
    const thread = new Thread(this.context);
    this.dedicated.add(thread);
    try {
      return await use(thread);
    } finally {
      this.dedicated.delete(thread);
      await thread.close();
    }
  }

  async close(): Promise<void> {
    await Promise.all(
      [...this.slots.flatMap(({ started }) => started ?? []), ...this.dedicated].map((thread) => thread.close()),
    );
  }
}
