import type { BundleSource } from "../bundles/bundle.ts";
import { Recent } from "../recent.ts";
import { Thread, type ThreadHost } from "./thread.ts";

/** Each thread has a task in hand and others waiting, so that it never idles while a message is on its way. */
export const QUEUE_DEPTH = 3;

export interface Seat {
  thread: Thread;
  /** Its tasks, with a long one counting as a full queue. */
  load: number;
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
    this.seats = Array.from({ length: size }, () => ({ thread: new Thread(host), load: 0 }));
  }

  preload(bundle: BundleSource): void {
    for (const { thread } of this.seats) thread.load(bundle);
  }

  /** The least busy thread, if any has room. One that has died is replaced. */
  freeSeat(): Seat | undefined {
    const seat = this.seats.reduce((best, each) => (each.load < best.load ? each : best));
    return seat.load < QUEUE_DEPTH ? this.revive(seat) : undefined;
  }

  /** Always the same one for a lane, however busy it is. New lanes take the threads in turn. */
  seatOfLane(lane: string): Seat {
    const seat = this.lanes.get(lane) ?? this.seats[this.lanesOpened++ % this.size]!;
    this.lanes.set(lane, seat);
    return this.revive(seat);
  }

  /** Has the stages let go of what they keep open, once the tasks in hand are done. */
  releaseStages(): void {
    for (const { thread } of this.seats) thread.releaseStages();
  }

  private revive(seat: Seat): Seat {
    if (!seat.thread.isAlive) seat.thread = new Thread(this.host);
    return seat;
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
    await Promise.all([...this.seats.map(({ thread }) => thread), ...this.spares].map((thread) => thread.close()));
  }
}
