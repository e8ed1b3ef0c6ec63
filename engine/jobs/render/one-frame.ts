import { boxes } from "../../../sdk/box.ts";
import type { JobEvent } from "../../api.ts";
import { CancelledError } from "../../base/errors.ts";
import type { MadeFile } from "../../files/made-files.ts";
import { type Assignment, Task } from "../../run/task.ts";
import { type Job, until } from "../job.ts";
import { assignmentBase, type ExecutableFrame, messageOfFrame, stripTasks } from "./executable-frame.ts";
import type { Ledger } from "./ledger.ts";
import { PlaneLender, type ReadingHabits } from "./plane-lender.ts";

interface OneFrameOptions {
  readonly signal: AbortSignal;
  readonly habits: ReadingHabits;
  readonly ledger: Ledger;
  isUsedOnce(hash: string): boolean;
  /** Hears of each file that is written or skipped. */
  onFile(event: JobEvent): void;
}

/** Runs one node's strips, and then its `executeFrame`. */
export async function runOneFrame(
  job: Job,
  target: ExecutableFrame,
  { signal, habits, ledger, isUsedOnce, onFile }: OneFrameOptions,
): Promise<void> {
  const { name, frame } = target.node;
  if (signal.aborted) throw new CancelledError();
  const entry = ledger.ofFrame(target);
  if (entry?.isCurrent) return onFile({ event: "skipped", node: name, frame, file: entry.output });
  const made: MadeFile[] = [];
  const start = performance.now();
  const lender = new PlaneLender(job, habits, signal);
  let upstreamFailure: unknown;
  try {
    lender.renderAhead(target);
    const strips = await until(signal, job.runner.run(stripTasks(job, target), { isUsedOnce, ...job.batch }));
    if (signal.aborted) throw new CancelledError();
    const { code, ...base } = assignmentBase(job, name);
    const assignment: Assignment = {
      work: { kind: "frame", ...code, settings: job.loaded.settings, frame: messageOfFrame(target, strips) },
      ...base,
      isLong: true,
      notice: (notice, owner) => {
        const seconds = (performance.now() - start) / 1000;
        if (notice.notice !== "wrote") return job.notice(notice, owner);
        made.push(notice);
        onFile({ event: "wrote", node: name, frame, file: notice.file, seconds });
      },
      async answer(question): Promise<unknown> {
        if (question.ask === "release") return lender.takeBack(question.loan);
        if (question.ask !== "plane") return undefined;
        return lender.lend(target, question).catch((error: unknown) => {
          upstreamFailure ??= error;
          throw error;
        });
      },
    };
    await until(signal, job.runner.runFirst(new Task(assignment, boxes.empty, [], [])));
  } catch (error) {
    // The fault lies upstream, not with the op that was refused its pixels.
    throw upstreamFailure ?? error;
  } finally {
    lender.close();
  }
  if (upstreamFailure) throw upstreamFailure;
  entry?.record(name, made);
}
