import type { Region } from "../../sdk/stage.ts";
import type { EngineOptions } from "../api.ts";
import { CancelledError } from "../base/errors.ts";
import type { Pixels } from "../graph/steps.ts";
import { inRunningOrder } from "../plan/order.ts";
import { Planner, type PlanOptions } from "../plan/planner.ts";
import { inputOf } from "../plan/step-tasks.ts";
import type { InputPieces } from "../worker/protocol.ts";
import { TileCache } from "./cache.ts";
import { DragSteps } from "./drag-steps.ts";
import { Pool } from "./pool.ts";
import { Scheduler } from "./scheduler.ts";
import { Task } from "./task.ts";

export interface Request<T> {
  readonly done: Promise<T>;
  /** Stops the work or, once it is done, lets go of its pixels. */
  cancel(): void;
}

export interface RequestOptions extends PlanOptions {
  /** Someone is waiting to see it, so it goes before all work that is not. */
  readonly isUrgent: boolean;
}

const NOT_URGENT = 2 ** 50;

/** The threads and the cache: it plans what it is asked for, and runs it. */
export class Runner {
  readonly cache: TileCache;
  readonly dragSteps: DragSteps;
  readonly pool: Pool;
  readonly scheduler: Scheduler;
  private lastPriority = 0;

  constructor(
    threads: number,
    cacheBytes: number,
    readonly beforeSharp: () => Promise<void>,
    onTask?: EngineOptions["onTask"],
  ) {
    this.cache = new TileCache(cacheBytes);
    this.dragSteps = new DragSteps(this.cache);
    this.pool = new Pool(threads, { slabs: this.cache.memory.slabs, beforeSharp, onTask });
    this.scheduler = new Scheduler(this.pool, this.cache);
  }

  /** Runs these tasks and all that they need. The first failure stops the rest. */
  run(outputs: readonly Task[], options: RequestOptions): Request<unknown[]> {
    const cancel = (): void => this.scheduler.cancel(outputs);
    const results = outputs.map(
      (task) => new Promise((resolve, reject) => Object.assign(task, { outcome: { resolve, reject } })),
    );
    let planFailure: unknown;
    try {
      new Planner(this.cache, options).plan(outputs);
      const tasks = inRunningOrder(outputs);
      for (const task of tasks) task.priority = ++this.lastPriority + (options.isUrgent ? 0 : NOT_URGENT);
      this.scheduler.submit(tasks);
    } catch (error) {
      planFailure = error;
      cancel();
    }
    const done = Promise.all(results).catch((error: unknown) => {
      cancel();
      throw planFailure ?? error;
    });
    // A caller that has cancelled need not await it.
    done.catch(() => {});
    return { done, cancel };
  }

  /** Runs a task that needs no tiles ahead of all others, since it finishes a frame and frees its memory. */
  runFirst(task: Task): Request<unknown> {
    const done = new Promise((resolve, reject) => Object.assign(task, { outcome: { resolve, reject } }));
    this.scheduler.submit([task]);
    return { done, cancel: () => this.scheduler.cancel([task]) };
  }

  /** Computes a region, and holds it in place until the request is cancelled. */
  hold(image: Pixels, region: Region, options: RequestOptions): Request<InputPieces> {
    const task = new Task(undefined, region.box, region.channels, [inputOf("in", image, region)]);
    const request = this.run([task], options);
    const done = request.done.then(([inputs]) => {
      if (task.state === "ended") throw new CancelledError();
      return (inputs as InputPieces[])[0]!;
    });
    done.catch(() => {});
    return { done, cancel: request.cancel };
  }

  async close(): Promise<void> {
    this.scheduler.close();
    await this.pool.close();
  }
}
