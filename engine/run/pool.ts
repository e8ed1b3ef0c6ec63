import { Recent } from "../base/recent.ts";
import type { BundleSource } from "../bundles/bundle.ts";
import { Thread, type ThreadHost } from "./thread.ts";

/** Each thread has a task in hand and others waiting, so that it never idles while a message is on its way. */
export const QUEUE_DEPTH = 3;

const STARTED_EARLY = 8;

/** A place in the pool. Its thread starts when it is first wanted, so a small job never pays for a large pool. */
export class Seat {
  /** Its tasks, with a long one counting as a full queue. */
  load = 0;
  started: Thread | undefined;

  constructor(private readonly host: ThreadHost) {}

  /** One that has died is replaced. */
  get thread(): Thread {
    if (!this.started?.isAlive) this.started = new Thread(this.host);
    return this.started;
  }
}

export class Pool {
  private readonly seats: Seat[];
  private readonly spares = new Set<Thread>();
  private readonly lanes = new Recent<string, Seat>(1024);
  private lanesOpened = 0;

  constructor(
    readonly size: number,
    private readonly host: ThreadHost,
  ) {
    this.seats = Array.from({ length: size }, () => new Seat(host));
  }

  /** Starts the first few threads. */
  preload(bundle: BundleSource): void {
    for (const { thread } of this.seats.slice(0, STARTED_EARLY)) thread.load(bundle);
  }

  /** No thread is still starting. */
  get hasLoaded(): boolean {
    return this.seats.every(({ started, load }) => load === 0 || started!.hasLoaded);
  }

  /** The least busy thread, if any has room. */
  freeSeat(): Seat | undefined {
    const seat = this.seats.reduce((best, each) => (each.load < best.load ? each : best));
    return seat.load < QUEUE_DEPTH ? seat : undefined;
  }

  /** Always the same one for a lane, however busy it is. New lanes take the threads in turn. */
  seatOfLane(lane: string): Seat {
    const seat = this.lanes.get(lane) ?? this.seats[this.lanesOpened++ % this.size]!;
    this.lanes.set(lane, seat);
    return seat;
  }

  /** Has the stages let go of what they keep open, once the tasks in hand are done. */
  releaseStages(): void {
    for (const { started } of this.seats) started?.releaseStages();
  }

  /** A thread outside the pool, for an Executable whose long loops must not hold up the frames ahead. */
  async withOwnThread<T>(use: (thread: Thread) => Promise<T>): Promise<T> {
    const thread = new Thread(this.host);
    this.spares.add(thread);
    try {
      return await use(thread);
    } finally {
      this.spares.delete(thread);
      await thread.close();
    }
  }

  async close(): Promise<void> {
    await Promise.all(
      [...this.seats.flatMap(({ started }) => started ?? []), ...this.spares].map((thread) => thread.close()),
    );
  }
}
