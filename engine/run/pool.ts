import { Recent } from "../base/recent.ts";
import type { BundleSource } from "../bundles/bundle.ts";
import { Thread, type ThreadContext } from "./thread.ts";

/** Each thread has a task in hand and others waiting, so that it never idles while a message is on its way. */
export const QUEUE_DEPTH = 3;

const STARTED_EARLY = 8;

/** A place in the pool. Its thread starts when it is first wanted, so a small job never pays for a large pool. */
export class ThreadSlot {
  /** Its tasks, with a long one counting as a full queue. */
  load = 0;
  started: Thread | undefined;

  constructor(private readonly context: ThreadContext) {}

  /** One that has died is replaced. */
  get thread(): Thread {
    if (!this.started?.isAlive) this.started = new Thread(this.context);
    return this.started;
  }
}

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

  /** Starts the first few threads. */
  preload(bundle: BundleSource): void {
    for (const { thread } of this.slots.slice(0, STARTED_EARLY)) thread.load(bundle);
  }

  /** No thread is still starting. */
  get hasLoaded(): boolean {
    return this.slots.every(({ started, load }) => load === 0 || started!.hasLoaded);
  }

  /** The least busy thread, if any has room. */
  freeSlot(): ThreadSlot | undefined {
    const slot = this.slots.reduce((best, each) => (each.load < best.load ? each : best));
    return slot.load < QUEUE_DEPTH ? slot : undefined;
  }

  /** Always the same one for a lane, however busy it is. New lanes take the threads in turn. */
  slotOfLane(lane: string): ThreadSlot {
    const slot = this.lanes.get(lane) ?? this.slots[this.lanesOpened++ % this.size]!;
    this.lanes.set(lane, slot);
    return slot;
  }

  /** Has the stages let go of what they keep open, once the tasks in hand are done. */
  releaseStages(): void {
    for (const { started } of this.slots) started?.releaseStages();
  }

  /** A thread outside the pool, for an Executable whose long loops must not hold up the frames ahead. */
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
