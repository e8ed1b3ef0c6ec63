import type { Warning } from "../../base/warning.ts";
import { Describer } from "../../describe/describer.ts";
import type { Request, RequestOptions } from "../../run/runner.ts";
import type { FrameMessage } from "../../worker/protocol.ts";
import { despiteDamage } from "../failures.ts";
import { type Job, until } from "../job.ts";
import { describeExecutable, type ExecutableFrame, messageOfFrame, rootsOf, stripTasks } from "./executable-frame.ts";
import { Lookahead, type UpcomingFrame } from "./lookahead.ts";
import type { PlaneServer } from "./plane-server.ts";
import { noticesOf, warnOfSteps } from "./work-doubts.ts";

interface Started {
  readonly upcoming: UpcomingFrame;
  target: ExecutableFrame | undefined;
  readonly strips: Request<unknown[]> | undefined;
}

/** The engine's side of one loop over a frame iterator. It keeps the next few frames rendering. */
export class FrameWalk {
  private readonly lookahead: Lookahead;
  /** The frame that the op has now, and then those ahead. */
  private readonly started: Started[] = [];

  constructor(
    private readonly job: Job,
    private readonly name: string,
    numbers: readonly number[],
    private readonly planes: PlaneServer,
    /** Hears what the op's strips warn of. */
    private readonly onWarning: (warning: Warning, frames: readonly number[]) => void,
  ) {
    this.lookahead = new Lookahead(job, [name], numbers);
  }

  get frame(): number | undefined {
    return this.started[0]?.upcoming.frame;
  }

  get target(): ExecutableFrame | undefined {
    return this.started[0]?.target;
  }

  /** Gives the op its next frame, or undefined at the end. Frames at which the node is disabled are skipped. */
  async next(): Promise<FrameMessage | undefined> {
    if (this.target) warnOfSteps(this.job, rootsOf(this.target), this.target.node.frame);
    do {
      this.leave(this.started.shift());
      await this.fill();
      const [error] = this.started[0]?.upcoming.errors ?? [];
      if (error) throw error;
    } while (this.started.length > 0 && !this.target);

    const [current] = this.started;
    if (!current) return undefined;
    const { job } = this;
    return despiteDamage(job, current.upcoming.damageKnown, async (isRetry) => {
      if (isRetry)
        current.target = await describeExecutable(new Describer(job.context), this.name, current.upcoming.frame);
      const strips = isRetry ? this.runStrips(current.target!, job.batch) : current.strips!;
      return messageOfFrame(current.target!, await until(job.signal, strips));
    });
  }

  close(): void {
    for (const started of this.started.splice(0)) this.leave(started);
    this.lookahead.close();
  }

  private async fill(): Promise<void> {
    const { job } = this;
    while (this.started.length <= job.runner.pool.size) {
      const upcoming = await this.lookahead.next();
      if (!upcoming) break;
      const [target] = upcoming.targets;
      const options = { isUsedOnce: this.planes.hasServed ? undefined : upcoming.isUsedOnce, ...job.batch };
      this.started.push({ upcoming, target, strips: target && this.runStrips(target, options) });
    }
    for (const { target } of this.started) if (target) this.planes.renderAhead(target);
  }

  private runStrips(target: ExecutableFrame, options: RequestOptions): Request<unknown[]> {
    const { job } = this;
    const hear = noticesOf(job, target);
    const notice: typeof hear = (said, owner) => {
      if (said.notice === "warning") this.onWarning(said, [target.node.frame]);
      hear(said, owner);
    };
    return job.runner.run(stripTasks(job, target, notice), options);
  }

  private leave(started: Started | undefined): void {
    started?.strips?.cancel();
    started?.upcoming.leave();
    for (const target of [started?.target, ...(started?.upcoming.targets ?? [])]) if (target) this.planes.leave(target);
  }
}
